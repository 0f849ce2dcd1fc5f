import { randomUUID } from 'node:crypto';
import { importJWK, SignJWT } from 'jose';
import { bodyOf, newKey, send } from './oauth-client.js';
import { grantType, tokenType } from './parties.js';
import { formOf } from './user-agent.js';

/** A running copy of the demo agent, which has a key and assertions but not the client's secret. */
export class SubAgent {
  static async named(stack, sub, key?) {
    return new SubAgent(stack, sub, key ?? (await newKey()));
  }

  tokens;

  constructor(
    readonly stack,
    readonly sub,
    readonly key,
  ) {}

  async assertion(claims = {}, header = {}) {
    const {
      client_id,
      instance_issuer: { iss, jwk },
    } = this.stack.clients.agent;
    const iat = Math.floor(Date.now() / 1000);
    const own = {
      iss,
      sub: this.sub,
      client_id,
      aud: this.stack.authorization_server,
      cnf: { jkt: this.key.jkt },
    };
    return new SignJWT({ ...own, jti: randomUUID(), iat, exp: iat + 300, ...claims })
      .setProtectedHeader({ alg: jwk.alg, kid: jwk.kid, typ: 'client-instance+jwt', ...header })
      .sign(await importJWK(jwk));
  }

  /** The fields that a sub-agent's parent adds to a token exchange. */
  async asActor(claims?, header?) {
    return {
      actor_token: await this.assertion(claims, header),
      actor_token_type: tokenType('client-instance-jwt'),
    };
  }

  /** Has a parent, which is a Mission's agent or another sub-agent, delegate to it. */
  async from(parent, type = 'refresh_token', fields = {}) {
    const subject = { subject_token: parent.tokens[type], subject_token_type: tokenType(type) };
    this.tokens = bodyOf(
      await parent.exchange({ ...subject, ...(await this.asActor()), ...fields }),
    );
    return this;
  }

  async post(
    fields,
    {
      by = this.key,
      server = this.stack.authorization_server,
      client = this.stack.clients.agent,
    } = {},
  ) {
    const { client_id } = client;
    const url = `${server}/token`;
    const client_instance_assertion = await this.assertion({ client_id, aud: server });
    const body = formOf({ client_id, client_instance_assertion, ...fields });
    return send(url, { method: 'POST', headers: { dpop: await by.proof('POST', url) }, body });
  }

  refresh(fields = {}, options?) {
    return this.post(
      { grant_type: 'refresh_token', refresh_token: this.tokens.refresh_token, ...fields },
      options,
    );
  }

  exchange(fields = {}) {
    const subject = {
      subject_token: this.tokens?.access_token,
      subject_token_type: tokenType('access_token'),
    };
    return this.post({ grant_type: grantType('token-exchange'), ...subject, ...fields });
  }

  idJag(fields = {}) {
    const subject = {
      subject_token: this.tokens.refresh_token,
      subject_token_type: tokenType('refresh_token'),
    };
    return this.exchange({
      ...subject,
      requested_token_type: tokenType('id-jag'),
      audience: this.stack.resource_as,
      ...fields,
    });
  }

  redeem(assertion, fields = {}) {
    const there = {
      server: this.stack.resource_as,
      client: this.stack.clients.agent_at_resource_as,
    };
    return this.post({ grant_type: grantType('jwt-bearer'), assertion, ...fields }, there);
  }
}
