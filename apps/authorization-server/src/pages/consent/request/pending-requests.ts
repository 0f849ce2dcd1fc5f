import { MissionAuthority, type MissionRecord } from '@missionbound/authority-client';
import { type Approval, isTerminal } from '@missionbound/core';
import { Clock, OAuthError } from '@missionbound/oauth';
import { InjectConfig } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { Clients } from '../../../clients/clients.js';
import { asSeenFrom, hasOutcome } from '../../../requests/outcomes.js';
import type { Client } from '../../../settings/client.js';
import type { AuthorizationServerConfig } from '../../../settings/config.js';
import { PATHS } from '../../../settings/paths.js';
import type { User } from '../../../settings/user.js';
import { RequestStore, type StoredRequest } from '../../../stores/request-store.js';
import { requirementOf, type SignInRequirement } from '../../sessions/sign-in-requirement.js';

export interface PendingRequest extends StoredRequest {
  client: Client;
  /** What it proposes, if it proposes a Mission. Check `isRequestFor` before showing it. */
  mission?: MissionRecord;
  /** What the request and its Mission demand of the sign-in. */
  requirement: SignInRequirement;
  expired: boolean;
}

const unusable = (reason: string) =>
  new OAuthError('invalid_request_uri', `${reason} Go back to the application and start again.`);
export const alreadyAnswered = () => unusable('This request has already been answered.');

/** The page at which a stored request is decided. */
export function consentPathOf({ uri, client }: Pick<PendingRequest, 'uri' | 'client'>): string {
  const query = new URLSearchParams({ client_id: client.client_id, request_uri: uri });
  return `${PATHS.authorize}?${query}`;
}

/** The same page, asked to take the request's outcome to the client, even if it has before. */
export function answerPathOf(pending: Pick<PendingRequest, 'uri' | 'client'>): string {
  return `${consentPathOf(pending)}&view=answer`;
}

/** Whether its client has been given an answer, or has taken it back. */
export function isSettled({ answer, ended_by }: StoredRequest): boolean {
  return answer !== null || ended_by !== null;
}

/** Whether its own time is up, or that of its proposal. */
export function hasExpired(pending: PendingRequest): boolean {
  return pending.expired || approvalOf(pending)?.status === 'expired';
}

/** Finds the request that a person has come to decide on. */
@Injectable()
export class PendingRequests {
  constructor(
    private readonly requests: RequestStore,
    private readonly clients: Clients,
    private readonly authority: MissionAuthority,
    private readonly clock: Clock,
    @InjectConfig() private readonly config: AuthorizationServerConfig,
  ) {}

  /** A request that may have been answered, or have expired. */
  async find(clientId: string, uri: string): Promise<PendingRequest> {
    const stored = await this.requests.find(uri);
    const client = this.clients.find(clientId);
    if (!client || stored?.request.client_id !== clientId) {
      throw unusable('This request is unknown or has expired.');
    }
    return this.complete(stored, client);
  }

  private async complete(stored: StoredRequest, client: Client): Promise<PendingRequest> {
    const { mission_id, reauthenticates, round } = stored.request;
    const record =
      mission_id === null
        ? undefined
        : await this.authority.read({ mission_id, tenant: client.tenant });
    const mission =
      record && !reauthenticates
        ? { ...record, approval: asSeenFrom(round, record.approval) }
        : record;
    const requirement = requirementOf(
      mission?.approval.authentication,
      this.clock.now(),
      stored.request,
    );
    // A decision that was made in time can still be delivered for a moment afterwards.
    const decided = mission && !reauthenticates && hasOutcome(mission.approval);
    const expired =
      stored.usable_until <= this.clock.after(decided ? -this.config.lifetimes.code : 0);
    return { ...stored, client, mission, requirement, expired };
  }

  /** The link of a proposal, while its client may not have heard the outcome. */
  async waitingFor(missionId: string): Promise<PendingRequest | undefined> {
    const stored = await this.requests.waitingFor(missionId);
    const client = stored && this.clients.find(stored.request.client_id);
    return client && this.complete(stored, client);
  }
}

/** A request may name its user. Whether its Mission does is for the state authority to check. */
export function mayAnswer(user: User, { client, request }: PendingRequest): boolean {
  return user.tenant === client.tenant && (request.subject ?? user.sub) === user.sub;
}

/** A successor or a revision is for the user of what came before. */
export function isRequestFor(user: User, pending: PendingRequest): boolean {
  return mayAnswer(user, pending) && (pending.mission?.subject ?? user.sub) === user.sub;
}

/** Not if it shares its approval with an access request, which has no intent to revise. */
export function canSendBack(mission?: MissionRecord): boolean {
  return mission?.approval.step === 'user' && mission.approval.clarifiable === true;
}

/** How its proposal fares. A request that only signs in again for a Mission proposes nothing. */
export function approvalOf({ request, mission }: PendingRequest): Approval | undefined {
  return request.reauthenticates ? undefined : mission?.approval;
}

/** A sign-in for a Mission that has ended could give its agent nothing. */
export function endOfMission({ request, mission }: PendingRequest): OAuthError | undefined {
  if (!request.reauthenticates || !mission) return undefined;
  const { state, superseded_by } = mission;
  if (!isTerminal(state) || superseded_by) return undefined;
  return new OAuthError('access_denied', `The Mission is ${state}`, {
    members: { mission_state: state },
  });
}
