import { isDeepStrictEqual } from 'node:util';
import { resolveResource } from '@missionbound/core';
import {
  type ActorChain,
  type ChainContinuationClaims as Assertion,
  CHAIN_CONTINUATION_MAX_SECONDS,
  CLOCK_SKEW_SECONDS,
  extendChain,
  keyOf,
  OAuthError,
  serviceHop,
  type TokenRequest,
} from '@missionbound/oauth';
import type { ChainLink } from '../../../issuance/chain-handles.js';
import type { ChainAuthority, ChainService } from '../../../settings/chain-authorities.js';
import type { Client } from '../../../settings/client.js';
import type { UserGrant } from '../../../stores/grant-store.js';
import { invalidSubject } from '../subject-tokens/subject-token-type.js';

export const refused = (problem: string) => invalidSubject(`The continuation assertion ${problem}`);

export function requireNoOtherActor({ instance, parameters }: TokenRequest<Client>): void {
  if (instance || parameters.has('actor_token') || parameters.has('actor_token_type')) {
    throw new OAuthError(
      'invalid_request',
      'A continuation assertion names its actor; send no actor_token or instance assertion',
    );
  }
}

export function requireShortLife({ iat, exp }: Assertion, now: number): void {
  if (iat > now + CLOCK_SKEW_SECONDS) throw refused('has an iat in the future');
  if (exp - iat > CHAIN_CONTINUATION_MAX_SECONDS) {
    throw refused(`may live for at most ${CHAIN_CONTINUATION_MAX_SECONDS} seconds`);
  }
}

export function requireSender({ cnf }: Assertion, { sender }: TokenRequest<Client>): void {
  if (keyOf(cnf) !== keyOf(sender)) {
    throw refused('is bound to a key; send a DPoP proof of that key, or its certificate');
  }
}

export function requireService(trust: ChainAuthority, client: Client): ChainService {
  const service = trust.services.find(({ client_id }) => client_id === client.client_id);
  if (service) return service;
  throw new OAuthError('unauthorized_client', `This client is not a service of ${trust.issuer}`);
}

export function requireOwnLink(
  link: ChainLink | undefined,
  { iss }: Assertion,
  now: number,
): ChainLink {
  if (link?.chain_authority !== iss)
    throw refused('has a chain_handle that its issuer was not given');
  if (link.exp <= now) throw refused('continues a chain that is too old');
  return link;
}

export function requireSameMission({ mission }: Assertion, link: ChainLink): void {
  if (mission.id !== link.mission.id || mission.origin !== link.mission.origin) {
    throw refused('names another Mission than its chain_handle');
  }
}

export function requireSameSignIn(assertion: Assertion, grant: UserGrant): void {
  const changed = (['auth_time', 'acr', 'amr'] as const).find(
    (claim) => !isDeepStrictEqual(assertion[claim], grant[claim]),
  );
  if (changed) throw refused(`has another ${changed} than the user's sign-in`);
}

export function requireCalled({ serves }: Client, link: ChainLink, { tenant }: UserGrant): void {
  const called = link.resources.some((one) => resolveResource(one, serves?.audiences ?? []));
  if (!called || !serves?.tenants.includes(tenant)) {
    throw refused('continues a call to a resource or tenant that this client does not serve');
  }
}

/** The assertion must have the actor chain that we gave out, with only this client added. */
export function requireOneMoreActor(
  assertion: Assertion,
  link: ChainLink,
  client: Client,
): ActorChain {
  const { iss, cnf } = assertion;
  const { client_id } = client.registered_at.find(({ issuer }) => issuer === iss) ?? client;
  const { act: earlier, ...newest } = assertion.act;
  const hop = serviceHop(iss, client_id, cnf, link.key);
  if (!isDeepStrictEqual(newest, hop)) throw refused('must have this client as its newest actor');
  if (!isDeepStrictEqual(earlier, link.act)) {
    throw refused('has other earlier actors than the call that it continues');
  }
  return extendChain(link.act, hop);
}
