import { sha256 } from '@missionbound/core';
import { Clock, endpointUrl, isOutageStatus, parseAnswer, Unavailable } from '@missionbound/oauth';
import { InjectConfig, Outbound } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import * as oidc from 'openid-client';
import { z } from 'zod';
import type { AuthorizationServerConfig } from '../../../settings/config.js';
import type { Provider } from '../../../settings/identity-provider.js';
import { PATHS } from '../../../settings/paths.js';
import { withUserInfo } from './address.js';
import type { Claims } from './claim-values.js';
import { lacksProfile } from './claims.js';
import { demandsOf } from './levels.js';
import { anotherIssuer, failureAt } from './provider-failures.js';

const METADATA_SECONDS = 300;

const endpointsSchema = z.object({
  authorization_endpoint: z.url(),
  token_endpoint: z.url(),
  jwks_uri: z.url(),
});

/** The values that tie a provider's answer to our request. */
export interface Binding {
  state: string;
  nonce: string;
  verifier: string;
}

interface UpstreamRequest {
  /** Whether the person must sign in anew, and whether they may want another account. */
  login: boolean;
  select_account: boolean;
  max_age: number;
  acr_values: string[];
  login_hint?: string;
}

/** Speaks OpenID Connect to identity providers: the code flow with PKCE. */
@Injectable()
export class RelyingParty {
  /** Each provider's metadata and keys, so that not every sign-in asks the provider for them. */
  private readonly discovered = new Map<Provider, { client: oidc.Configuration; until: Date }>();

  constructor(
    private readonly outbound: Outbound,
    private readonly clock: Clock,
    @InjectConfig() private readonly config: AuthorizationServerConfig,
  ) {}

  authorizationUrl(provider: Provider, binding: Binding, asked: UpstreamRequest): Promise<URL> {
    return this.withClient(provider, async (client) => {
      const { max_age, acr_values, login_hint } = asked;
      const prompt = promptOf(
        asked,
        client.serverMetadata().prompt_values_supported,
        provider.prompt_values,
      );
      return oidc.buildAuthorizationUrl(client, {
        redirect_uri: this.callbackOf(provider),
        scope: [...new Set(['openid', ...provider.scopes])].join(' '),
        state: binding.state,
        nonce: binding.nonce,
        code_challenge: sha256(binding.verifier),
        code_challenge_method: 'S256',
        max_age: String(max_age),
        ...(prompt && { prompt }),
        ...demandsOf(provider, acr_values),
        ...(login_hint && { login_hint }),
      });
    });
  }

  /**
   * Redeems the code in a callback's query. `profile` also has the UserInfo claims, if the mapping
   * needs them.
   */
  redeem(
    provider: Provider,
    { state, nonce, verifier }: Binding,
    query: string,
  ): Promise<{ idToken: oidc.IDToken; profile: Claims }> {
    return this.withClient(provider, async (client) => {
      const callback = Object.assign(new URL(this.callbackOf(provider)), { search: query });
      const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
      const tokens = await oidc.authorizationCodeGrant(client, callback, checks);
      const idToken = tokens.claims();
      if (!idToken) throw new Error('The answer has no ID Token');

      const scim = this.config.scim.find(({ tenant }) => tenant === provider.tenant);
      const asks =
        client.serverMetadata().userinfo_endpoint && lacksProfile(provider, idToken, scim);
      const more = asks ? await oidc.fetchUserInfo(client, tokens.access_token, idToken.sub) : {};
      return { idToken, profile: withUserInfo(provider, idToken, more) };
    });
  }

  /** Each provider has its own redirect URI, against mix-up (RFC 9700 §4.4.2.2). */
  private callbackOf({ tenant }: Provider): string {
    return endpointUrl(this.config.url, `${PATHS.signInCallback}/${encodeURIComponent(tenant)}`);
  }

  private async withClient<T>(
    provider: Provider,
    work: (client: oidc.Configuration) => Promise<T>,
  ) {
    try {
      return await work(await this.clientOf(provider));
    } catch (error) {
      throw await failureAt(provider, error);
    }
  }

  private async clientOf(provider: Provider): Promise<oidc.Configuration> {
    const discovered = this.discovered.get(provider);
    if (discovered && discovered.until > this.clock.now()) return discovered.client;

    const { client_id, client_secret, token_endpoint_auth_method: method } = provider;
    const issuer = new URL(provider.issuer);
    const present =
      method === 'client_secret_post' ? oidc.ClientSecretPost : oidc.ClientSecretBasic;
    const client = await oidc.discovery(issuer, client_id, undefined, present(client_secret), {
      [oidc.customFetch]: (url, init) => this.fetch(url, init),
      // ID Token signatures are checked, since the `addresses` setting may route a call without
      // TLS.
      execute: [
        oidc.enableNonRepudiationChecks,
        ...(issuer.protocol === 'http:' ? [oidc.allowInsecureRequests] : []),
      ],
    });
    // The library accepts a mismatch for a multi-tenant issuer, which would admit the provider's
    // other customers.
    const named = client.serverMetadata().issuer;
    if (named !== provider.issuer) throw anotherIssuer(provider, named);
    parseAnswer(client.serverMetadata(), endpointsSchema, provider.name, 'its metadata');
    this.discovered.set(provider, { client, until: this.clock.after(METADATA_SECONDS) });
    return client;
  }

  private async fetch(url: string, init: oidc.CustomFetchOptions): Promise<Response> {
    // The requests of this flow have a form, or no body.
    const body = init.body instanceof URLSearchParams ? init.body : undefined;
    const response = await this.outbound.fetch(url, { ...init, body });
    if (!isOutageStatus(response.status)) return response;
    throw new Unavailable(new URL(url).origin, new Error(`It answered ${response.status}`));
  }
}

/**
 * `select_account` is sent only if the provider lists it, since some refuse it. `login` lets one
 * choose too. The settings' `allowed` outranks the metadata.
 */
export function promptOf(
  { login, select_account }: UpstreamRequest,
  supported: unknown,
  allowed?: string[],
): string | undefined {
  if (allowed && !allowed.includes('login')) {
    return login || select_account ? allowed[0] : undefined;
  }
  const listed = [allowed ?? supported].flat().includes('select_account');
  if (select_account && listed) return login ? 'login select_account' : 'select_account';
  return login || select_account ? 'login' : undefined;
}
