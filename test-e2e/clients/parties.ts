import { randomBytes } from 'node:crypto';
import { bodyOf, call, newKey, OAuthClient, sha256 } from './oauth-client.js';
import { UserAgent } from './user-agent.js';

export const tokenType = (name) => `urn:ietf:params:oauth:token-type:${name}`;
export const grantType = (name) => `urn:ietf:params:oauth:grant-type:${name}`;
export const secondsFromNow = (seconds) => new Date(Date.now() + seconds * 1000).toISOString();

export function boardPacket(changes = {}) {
  return {
    goal: 'Prepare the Q2 board packet',
    objects: ['board materials', 'calendar context', 'signing workflow'],
    constraints: ['confidential classification', 'calendar window of 30 days'],
    success_criteria: ['packet drafted'],
    mission_expiry: secondsFromNow(86_400),
    ...changes,
  };
}

/** The demo's users and clients, and the steps that most tests begin with. */
export class Parties {
  static async of(stack) {
    const clients = {};
    for (const [name, credentials] of Object.entries(stack.clients)) {
      const elsewhere = name.endsWith('_at_resource_as');
      if (elsewhere && stack.services && !stack.services['resource-as']) continue;
      const issuer = elsewhere ? stack.resource_as : stack.authorization_server;
      clients[name] = await OAuthClient.discover(issuer, credentials);
    }
    const users = Object.entries(stack.users).map(([name, account]) => [
      name,
      new UserAgent(account),
    ]);
    return new Parties(stack, clients, Object.fromEntries(users));
  }

  constructor(
    readonly stack,
    readonly clients,
    readonly users,
  ) {}

  /** Pushes an intent, given as an object or as text. `null` pushes none. */
  async push(intent = boardPacket(), fields = {}, client = this.clients.agent) {
    const { client_id, redirect_uri } = client.credentials;
    const code_verifier = randomBytes(32).toString('base64url');
    const response = await client.post('pushed_authorization_request', {
      response_type: 'code',
      client_id,
      redirect_uri,
      scope: 'openid',
      code_challenge: sha256(code_verifier),
      code_challenge_method: 'S256',
      mission_intent:
        typeof intent === 'string' || intent === null ? intent : JSON.stringify(intent),
      ...fields,
    });
    const query = new URLSearchParams({ client_id, request_uri: response.body.request_uri });
    /** The token request for the code that a callback URL carries. */
    const redemption = (callback) => ({
      grant_type: 'authorization_code',
      redirect_uri,
      code_verifier,
      code: callback.searchParams.get('code'),
    });
    return { ...response, url: `${client.metadata.authorization_endpoint}?${query}`, redemption };
  }

  /** Gives the fields of a token request that has not been sent yet. */
  async approve(intent, { fields, client, user = this.users.member } = {}) {
    const pushed = await this.push(intent, fields, client);
    bodyOf(pushed);
    return pushed.redemption(await user.decide(pushed.url));
  }

  /** An approved Mission, its first tokens, and the requests that can follow under it. */
  async mission(intent, options = {}) {
    const { client = this.clients.agent } = options;
    const key = await newKey();
    const tokens = bodyOf(await client.post('token', await this.approve(intent, options), key));
    const { refresh_token, access_token } = tokens;
    const exchange = (fields, by = key) =>
      client.post(
        'token',
        {
          grant_type: grantType('token-exchange'),
          subject_token: access_token,
          subject_token_type: tokenType('access_token'),
          ...fields,
        },
        by,
      );
    const idJag = (fields, by) =>
      exchange(
        {
          requested_token_type: tokenType('id-jag'),
          audience: this.stack.resource_as,
          subject_token: refresh_token,
          subject_token_type: tokenType('refresh_token'),
          ...fields,
        },
        by,
      );
    return {
      id: tokens.mission?.id,
      key,
      tokens,
      exchange,
      idJag,
      refresh: (fields, by = key) =>
        client.post('token', { grant_type: 'refresh_token', refresh_token, ...fields }, by),
      redeem: (assertion, fields, by = key) =>
        this.clients.agent_at_resource_as.post(
          'token',
          { grant_type: grantType('jwt-bearer'), assertion, ...fields },
          by,
        ),
    };
  }

  /** Calls the Mission API, by default as the operator. */
  async api(method, path, { as = 'operator', scope = 'missions.manage', ...options } = {}) {
    const origin = this.stack.mission_authority;
    return call(origin + path, await this.clients[as].serviceToken(origin, scope), {
      method,
      ...options,
    });
  }

  async move(id, move) {
    return bodyOf(await this.api('POST', `/missions/${id}/${move}`));
  }

  async log(id) {
    const records = [];
    for (let cursor = ''; cursor !== null; ) {
      const page = bodyOf(await this.api('GET', `/missions/${id}/log?cursor=${cursor}`));
      records.push(...page.items);
      cursor = page.next_cursor;
    }
    return records;
  }
}
