import {
  discoverClient,
  endpointUrl,
  lazy,
  notFound,
  OAuthError,
  parseAnswer,
} from '@missionbound/oauth';
import { InjectConfig, Outbound } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import * as oidc from 'openid-client';
import { z } from 'zod';
import type { GatewayConfig } from '../../settings/config.js';
import { ACCOUNTS_PATH } from '../../settings/paths.js';
import { type Binding, CodeFlow } from '../clients/code-flow.js';
import { failureOf } from '../clients/failures.js';
import type { Session } from './browsers.js';

const claimsSchema = z.object({
  iss: z.string(),
  sub: z.string(),
  tenant: z.string(),
  api_subjects: z.array(z.string()).default([]),
});

const PEER = 'The sign-in service';

const notSignedIn = (reason: string) => new OAuthError('access_denied', reason, { status: 403 });

/** Learns who is at a browser, by OpenID Connect at the server that issues their Missions' tokens. */
@Injectable()
export class SignIns {
  readonly tenants: string[];
  private readonly clients = new Map<
    string,
    { id: string; connect(): Promise<oidc.Configuration> }
  >();
  private readonly redirectUri: string;

  constructor(@InjectConfig() { url, accounts }: GatewayConfig, { fetch }: Outbound) {
    this.tenants = accounts.sign_in.map(({ tenant }) => tenant);
    this.redirectUri = endpointUrl(url, `${ACCOUNTS_PATH}/signed-in`);
    for (const { tenant, issuer, client_id, client_secret } of accounts.sign_in) {
      const options = { issuer, clientId: client_id, clientSecret: client_secret, fetch };
      const connect = async () => {
        const client = await discoverClient(options);
        // The `addresses` setting may route the call without TLS, so the signature is checked.
        oidc.enableNonRepudiationChecks(client);
        return client;
      };
      this.clients.set(tenant, { id: client_id, connect: lazy(connect) });
    }
  }

  /** With `anew`, the person can choose another account than the one that is signed in there. */
  authorizationUrl(tenant: string, binding: Binding, anew: boolean): Promise<URL> {
    const parameters = { scope: 'openid', ...(anew && { prompt: 'login' }) };
    return this.at(tenant, async (flow) => flow.begin(binding, parameters));
  }

  async redeem(tenant: string, binding: Binding, answer: URLSearchParams) {
    if (answer.get('error') === 'access_denied') throw notSignedIn('You were not signed in.');
    const claims = await this.at(tenant, async (flow) =>
      parseAnswer(
        (await flow.redeem(binding, answer)).claims(),
        claimsSchema,
        PEER,
        'its ID Token',
      ),
    );
    if (claims.tenant !== tenant) throw notSignedIn('That account is of another organization.');
    const subjects = [claims.sub, ...claims.api_subjects];
    const people = subjects.map((subject) => ({ issuer: claims.iss, tenant, subject }));
    return { name: claims.sub, people } satisfies Partial<Session>;
  }

  private async at<T>(tenant: string, work: (flow: CodeFlow) => Promise<T>): Promise<T> {
    const client = this.clients.get(tenant);
    if (!client) {
      const reason = 'People of that organization cannot link accounts here.';
      throw notFound(reason);
    }
    try {
      return await work(new CodeFlow(await client.connect(), this.redirectUri));
    } catch (error) {
      throw await failureOf(PEER, error, { what: 'the sign-in', clientId: client.id });
    }
  }
}
