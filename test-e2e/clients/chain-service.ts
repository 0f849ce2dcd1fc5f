import { randomBytes } from 'node:crypto';
import { bodyOf, newKey, OAuthClient } from './oauth-client.js';
import { grantType, tokenType } from './parties.js';

export const CONTINUATION = tokenType('chain-continuation+jwt');

const ACTIONS = {
  finance: ['query_financials', 'payments.create'],
  signing: ['signatures.request'],
};
const secret = randomBytes(24).toString('hex');
const atIdp = (api) => ({ client_id: `${api}-service`, client_secret: secret });
const atResourceAs = (api) => ({ client_id: `${api}-api`, client_secret: secret });

/**
 * For a stack's `configure`: makes its Resource AS a chain authority. The finance and signing APIs
 * each get a service, which may ask for any action at either.
 */
export function withChainAuthority(settings, { resource_as: issuer, resources }) {
  const [idp, resourceAs] = [settings['authorization-server'], settings['resource-as']];
  const [trust] = resourceAs.issuers;
  const apis = Object.keys(ACTIONS);
  const onward = () => apis.map((api) => ({ resource: resources[api], scopes: [...ACTIONS[api]] }));
  trust.chain_authority = true;
  idp.chain_authorities = [
    {
      issuer,
      services: apis.map((api) => ({ client_id: atIdp(api).client_id, onward: onward() })),
    },
  ];
  for (const api of apis) {
    const serves = () => ({ audiences: [resources[api]], tenants: ['example-corp'] });
    const { client_id } = atResourceAs(api);
    idp.clients.push({
      ...atIdp(api),
      client_name: api,
      tenant: 'example-corp',
      serves: serves(),
      grant_types: [grantType('token-exchange')],
      registered_at: [{ issuer, client_id }],
    });
    resourceAs.clients.push({
      ...atResourceAs(api),
      serves: serves(),
      grant_types: [grantType('token-exchange'), grantType('jwt-bearer')],
    });
    trust.clients.push(client_id);
  }
}

/** The service behind `finance` or `signing`, with a key of its own. By default it calls the other. */
export class ChainService {
  static async behind(stack, api) {
    const idp = await OAuthClient.discover(stack.authorization_server, atIdp(api));
    const home = await OAuthClient.discover(stack.resource_as, atResourceAs(api));
    const next = api === 'finance' ? 'signing' : 'finance';
    const bounds = { resource: stack.resources[next], scope: ACTIONS[next].join(' ') };
    return new ChainService(idp, home, bounds, await newKey());
  }

  constructor(
    readonly idp,
    readonly home,
    readonly bounds,
    readonly key,
  ) {}

  /** Asks its Resource AS for an assertion, with the local token that it was called with. */
  ask(subject_token, fields = {}, by = this.key) {
    const exchange = {
      grant_type: grantType('token-exchange'),
      requested_token_type: CONTINUATION,
      subject_token,
      subject_token_type: tokenType('access_token'),
    };
    return this.home.post('token', { ...exchange, ...this.bounds, ...fields }, by);
  }

  async assertion(token, fields?) {
    return bodyOf(await this.ask(token, fields)).access_token;
  }

  idJag(subject_token, fields = {}, by = this.key) {
    const exchange = {
      grant_type: grantType('token-exchange'),
      requested_token_type: tokenType('id-jag'),
      subject_token,
      subject_token_type: CONTINUATION,
      audience: this.home.metadata.issuer,
    };
    return this.idp.post('token', { ...exchange, ...fields }, by);
  }

  redeem(assertion, fields = {}) {
    const grant = { grant_type: grantType('jwt-bearer'), assertion, ...fields };
    return this.home.post('token', grant, this.key);
  }

  /** All three steps. Gives its own local token for the next API. */
  async onward(token, bounds?) {
    const idJag = bodyOf(await this.idJag(await this.assertion(token, bounds))).access_token;
    return bodyOf(await this.redeem(idJag)).access_token;
  }
}

/** The local token with which a Mission's agent, or a sub-agent, calls an API. */
export async function localToken(holder, fields) {
  const idJag = bodyOf(await holder.idJag(fields)).access_token;
  return bodyOf(await holder.redeem(idJag)).access_token;
}
