import { MissionAuthority, type QueryOperations } from '@missionbound/authority-client';
import { type Approval, isFlat } from '@missionbound/core';
import { Clock, endpointUrl, keyOf, OAuthError, type TokenRequest } from '@missionbound/oauth';
import { InjectConfig } from '@missionbound/platform';
import { Inject, Injectable } from '@nestjs/common';
import type { Client } from '../settings/client.js';
import { stageOf } from '../settings/client-migration.js';
import type { AuthorizationServerConfig } from '../settings/config.js';
import { PATHS } from '../settings/paths.js';
import {
  type FoundPolledRequest,
  type PolledRequest,
  PolledRequestStore,
} from '../stores/polled-request-store.js';
import { RequestStore } from '../stores/request-store.js';
import { MissionProposals } from './mission-proposals.js';
import { asSeenFrom, expired, refusalOf } from './outcomes.js';
import { matchesChallenge } from './pkce.js';

/** The share of the interval after which a poll is on time. Clocks and networks jitter. */
const EARLIEST_POLL = 0.8;

const invalid = (reason: string) => new OAuthError('invalid_grant', reason);
export const unknownRequest = () =>
  invalid('The request is unknown or has ended, or is of another client');
const otherKey = () =>
  invalid('The request is bound to a key; send a DPoP proof of that key, or its certificate');

export interface ApprovedRequest {
  found: FoundPolledRequest;
  approval: Approval;
}

/** Requests that a client polls for until their Mission is decided: deferred codes and CIBA. */
@Injectable()
export class PolledRequests {
  constructor(
    private readonly store: PolledRequestStore,
    @Inject(MissionAuthority) private readonly authority: QueryOperations,
    private readonly proposals: MissionProposals,
    private readonly requests: RequestStore,
    private readonly clock: Clock,
    @InjectConfig() private readonly config: AuthorizationServerConfig,
  ) {}

  /** Gives what the client needs in order to poll. Opening the same code again changes nothing. */
  async open(code: string, polled: PolledRequest, approval: Approval) {
    // A code that went through a browser must be bound to a key before it may live long.
    const exposed = polled.code_challenge !== undefined && !polled.jkt;
    const usableUntil = exposed ? this.soon() : this.usableUntil(approval);
    await this.proposals.keepWaiting(polled, usableUntil);
    await this.store.add(code, { ...polled, round: approval.round }, usableUntil);
    return this.paceUntil(Math.min(this.deadlineOf(approval), usableUntil.getTime()));
  }

  /** Ends the polling. The proposal ends too, unless another request waits for it. */
  async abandon(code: string, polled: PolledRequest): Promise<void> {
    // The request is closed last, so that a call which fails half-way can be repeated.
    await this.proposals.withdraw(polled);
    await this.store.abandon(code);
  }

  reviewUrl(missionId: string): string {
    return endpointUrl(this.config.url, `${PATHS.approvals}/${missionId}`);
  }

  /** Gives the request once it is approved. Until then it throws the answer to the poll. */
  async poll(code: string, request: TokenRequest<Client>): Promise<ApprovedRequest> {
    const { found, jkt } = await this.authenticate(code, request);
    const { mission_id, tenant } = found;
    const mission = await this.authority.read({ mission_id, tenant });
    const approval = asSeenFrom(found.round, mission.approval);
    const refusal = refusalOf(approval);
    if (refusal) throw refusal;
    if (approval.status === 'pending') {
      await this.notePoll(code, found, jkt, this.usableUntil(approval));
      throw this.stillWaiting(found, approval);
    }
    return { found, approval };
  }

  /** Each poll keeps the code usable, since a suspension may last longer than any request waits. */
  async outlastSuspension(code: string, found: FoundPolledRequest, jkt: string | undefined) {
    const until = Math.max(found.usable_until.getTime(), this.soon().getTime());
    await this.notePoll(code, found, jkt, new Date(until));
    const members = { ...this.paceUntil(until), mission_state: 'suspended' };
    return new OAuthError('authorization_pending', 'The Mission waits to be resumed', { members });
  }

  private async notePoll(
    code: string,
    found: FoundPolledRequest,
    jkt: string | undefined,
    until: Date,
  ) {
    if (until > found.usable_until) await this.proposals.keepWaiting(found, until);
    if (!(await this.store.notePoll(code, jkt, until))) throw otherKey();
  }

  private async authenticate(code: string, request: TokenRequest<Client>) {
    const { client, grantType, sender, parameters } = request;
    const found = await this.store.find(code);
    if (found?.client_id !== client.client_id || found.grant_type !== grantType)
      throw unknownRequest();
    const jkt = keyOf(sender);
    if (!jkt && (found.code_challenge || !isFlat(stageOf(client)))) {
      throw new OAuthError(
        'invalid_dpop_proof',
        'Send a DPoP proof with every poll, or use mutual TLS',
      );
    }
    if ((found.jkt ?? jkt) !== jkt) throw otherKey();
    if (found.usable_until <= this.clock.now()) throw expired();

    const challenge = found.polled_at ? undefined : found.code_challenge;
    if (challenge && !matchesChallenge(parameters, challenge)) {
      await this.abandon(code, found);
      throw invalid('The code_verifier does not match the code_challenge, which ends the request');
    }
    if (challenge && !(await this.requests.collectDeferred(code, found.request_id)))
      throw unknownRequest();
    return { found, jkt };
  }

  private stillWaiting({ polled_at, mission_id }: FoundPolledRequest, approval: Approval) {
    const members = this.paceUntil(this.deadlineOf(approval));
    if (approval.clarification) {
      return new OAuthError('interaction_required', 'The user asks for a revised proposal', {
        members: {
          ...members,
          ...approval.clarification,
          interaction_uri: this.reviewUrl(mission_id),
        },
      });
    }
    const since = this.clock.now().getTime() - (polled_at?.getTime() ?? 0);
    return since < members.interval * 1000 * EARLIEST_POLL
      ? new OAuthError('slow_down', 'Wait five seconds longer between polls', { members })
      : new OAuthError('authorization_pending', 'The request waits for a decision', { members });
  }

  private paceUntil(end: number): { expires_in: number; interval: number } {
    const expires_in = Math.max(1, Math.ceil((end - this.clock.now().getTime()) / 1000));
    return { expires_in, interval: this.config.poll_interval_seconds };
  }

  private soon(): Date {
    return this.clock.after(this.config.lifetimes.authorization_request);
  }

  private deadlineOf({ expires_at }: Approval): number {
    return expires_at ? Date.parse(expires_at) : this.clock.now().getTime();
  }

  /** A decision in the last second can still be collected. */
  private usableUntil(approval: Approval): Date {
    return new Date(this.deadlineOf(approval) + this.config.lifetimes.authorization_request * 1000);
  }
}
