import { sha256 } from '@missionbound/core';
import { GRANT_TYPES } from '@missionbound/oauth';
import { type Credentials, htuOf, requestToken, signProof } from '../client/client.js';
import {
  exchangeFields,
  IDP_ENDPOINT_FLAG,
  type Provider,
  type Wanted,
} from '../client/exchange.js';
import type { Answer } from '../http/answer.js';
import { lists } from '../http/discovery.js';
import type { Secrets } from '../http/secrets.js';
import { Server } from '../http/server.js';
import { decodeToken } from '../inspect/token.js';
import type { SigningKey } from '../issuer/keys.js';
import type { Recorder } from './recorder.js';
import type { PartyName } from './trace.js';

export interface ResourceAs {
  issuer: string;
  tokenEndpoint?: string;
  credentials: Credentials;
  /** A URL to GET with the access token. */
  call?: string;
}

/** Takes a provider's place. It has to be served meanwhile. */
interface StandIn {
  mint(audience: string): string;
}

export interface Handoff {
  source: Provider | StandIn;
  wanted: Wanted;
  /** The client's id at the Resource AS, for a handoff that does not go there. */
  clientIdThere?: string;
  /** Without one, the handoff ends with the ID-JAG. */
  resourceAs?: ResourceAs;
  /** Proved in every request. */
  dpopKey?: SigningKey;
}

/** Plays the client of one handoff, and throws at the first step that fails. */
export class Player {
  /** The ID-JAG, once there is one, and the audience that it was asked for. */
  grant?: { token: string; audience: string };

  constructor(
    private readonly handoff: Handoff,
    private readonly recorder: Recorder,
    private readonly secrets: Secrets,
    private readonly signal?: AbortSignal,
  ) {}

  /** Says what was achieved. */
  async play(): Promise<string> {
    const { wanted, resourceAs } = this.handoff;
    if (!resourceAs) {
      await this.obtainGrant(wanted.audience);
      return 'The IdP issued a grant. No Resource AS was asked to redeem it.';
    }
    // The Resource AS is found first, since the audience has to be its own spelling of its name.
    const server = await this.find(resourceAs, 'Resource AS');
    const assertion = await this.obtainGrant(server.issuer);

    this.recorder.begin('Redeem the ID-JAG', 'Resource AS');
    const fields = { grant_type: grantTypeFor(assertion, server), assertion };
    const answer = await requestToken(server, resourceAs.credentials, fields, this.proof);
    const token = tokenIn(answer, 'Resource AS');
    if (!resourceAs.call) return 'The Resource AS issued an access token for the ID-JAG.';

    this.recorder.begin('Call the API', 'API');
    const { ok, status } = await this.call(resourceAs.call, token, answer.isKeyBound);
    if (!ok)
      throw new Error(`The Resource AS issued an access token, but the API answered ${status}.`);
    return 'The Resource AS issued an access token for the ID-JAG, and the API accepted it.';
  }

  private get proof() {
    const { dpopKey: key } = this.handoff;
    return key && { key };
  }

  private find(server: Provider | ResourceAs, party: PartyName): Promise<Server> {
    const { recorder, secrets, signal } = this;
    recorder.begin('Read the metadata', party);
    const endpointFlag = party === 'IdP' ? IDP_ENDPOINT_FLAG : undefined;
    return Server.find({ ...server, endpointFlag, fetch: recorder.fetch, secrets, signal });
  }

  private async obtainGrant(audience: string): Promise<string> {
    const { source } = this.handoff;
    const token = await ('mint' in source
      ? source.mint(audience)
      : this.exchange(source, audience));
    this.grant = { token, audience };
    return token;
  }

  private async exchange(provider: Provider, audience: string): Promise<string> {
    this.secrets.add(provider.subjectToken);
    const server = await this.find(provider, 'IdP');
    this.recorder.begin('Ask for an ID-JAG', 'IdP');
    const fields = exchangeFields(provider, { ...this.handoff.wanted, audience });
    return tokenIn(await requestToken(server, provider.credentials, fields, this.proof), 'IdP');
  }

  private async call(url: string, token: string, isKeyBound: boolean): Promise<Response> {
    const { fetch } = this.recorder;
    const key = isKeyBound ? this.handoff.dpopKey : undefined;
    if (!key) return fetch(url, { headers: { authorization: `Bearer ${token}` } });
    const send = async (nonce?: string) => {
      const claims = { htm: 'GET', htu: htuOf(url), ath: sha256(token), nonce };
      const dpop = await signProof({ key, claims });
      return fetch(url, { headers: { authorization: `DPoP ${token}`, dpop } });
    };
    const response = await send();
    const nonce = response.headers.get('dpop-nonce');
    return response.status === 401 && nonce ? send(nonce) : response;
  }
}

/** The draft shows a bound grant under `jwt-dpop`, which not every server has. */
function grantTypeFor(grant: string, { metadata }: Server): string {
  const { jwtBearer, jwtDpop } = GRANT_TYPES;
  const isBound = decodeToken(grant)?.claims.cnf !== undefined;
  return isBound && lists(metadata, 'grant_types_supported', jwtDpop) ? jwtDpop : jwtBearer;
}

function tokenIn(answer: Answer, party: PartyName): string {
  if (answer.isIssued && answer.token) return answer.token;
  throw new Error(`The ${party} answered ${answer}`);
}
