import { MissionAuthority } from '@missionbound/authority-client';
import { type Approval, isFlat } from '@missionbound/core';
import {
  Clock,
  endpointUrl,
  keyOf,
  OAuthError,
  randomId,
  type TokenRequest,
  type TokenResponse,
} from '@missionbound/oauth';
import { InjectConfig } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { NewGrants } from '../issuance/new-grants.js';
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
import { SingleUse } from '../stores/single-use.js';
import { Users } from '../users/users.js';
import { MissionProposals } from './mission-proposals.js';
import { asSeenFrom, expired, isSuspension, refusalOf } from './outcomes.js';
import { matchesChallenge } from './pkce.js';

/** A poll may come this much of an interval after the last, since clocks and networks jitter. */
const EARLIEST_POLL = 0.8;

const invalid = (reason: string) => new OAuthError('invalid_grant', reason);
const unknown = () => invalid('The request is unknown or has ended, or is of another client');
const otherKey = () =>
  invalid('The request is bound to a key; send a DPoP proof of that key, or its certificate');

/** What deferred code and CIBA share: a client polls until the Mission is decided. */
@Injectable()
export class PolledRequests {
  constructor(
    private readonly singleUse: SingleUse,
    private readonly store: PolledRequestStore,
    private readonly authority: MissionAuthority,
    private readonly proposals: MissionProposals,
    private readonly requests: RequestStore,
    private readonly newGrants: NewGrants,
    private readonly users: Users,
    private readonly clock: Clock,
    @InjectConfig() private readonly config: AuthorizationServerConfig,
  ) {}

  /** Gives what the client needs in order to poll. Opening the same code again changes nothing. */
  async open(code: string, continuation: PolledRequest, approval: Approval) {
    // A code that went through a browser must be bound to a key before it may live long.
    const exposed = continuation.code_challenge !== undefined && !continuation.jkt;
    const usableUntil = exposed ? this.soon() : this.usableUntil(approval);
    await this.proposals.keepWaiting(continuation, usableUntil);
    await this.store.add(code, { ...continuation, round: approval.round }, usableUntil);
    return this.paceUntil(Math.min(this.deadlineOf(approval), usableUntil.getTime()));
  }

  /** Ends the polling, and with it the request, unless another waits for the same. */
  async abandon(code: string, continuation: PolledRequest): Promise<void> {
    // In this order, a call that fails half-way can be made again.
    await this.proposals.withdraw(continuation);
    await this.store.abandon(code);
  }

  reviewUrl(missionId: string): string {
    return endpointUrl(this.config.url, `${PATHS.approvals}/${missionId}`);
  }

  async poll(code: string, request: TokenRequest<Client>): Promise<TokenResponse> {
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
    return this.collect(code, found, approval, request).catch(async (error: unknown) => {
      if (!isSuspension(error)) throw asDenial(error);
      throw await this.outlastSuspension(code, found, jkt);
    });
  }

  /** Each poll keeps the code usable, since a suspension may last longer than any request waits. */
  private async outlastSuspension(
    code: string,
    found: FoundPolledRequest,
    jkt: string | undefined,
  ) {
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
    if (found?.client_id !== client.client_id || found.grant_type !== grantType) throw unknown();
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
      throw unknown();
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

  private async collect(
    code: string,
    found: FoundPolledRequest,
    approval: Approval,
    request: TokenRequest<Client>,
  ): Promise<TokenResponse> {
    const { client_id, subject, tenant, openid, nonce, context, amr } = found;
    const { mission_id = found.mission_id } = approval;
    const { auth_time, acr } = found.auth_time === undefined ? approval : found;
    if (auth_time === undefined) {
      const reason = `No user signed in for this; move your grant with mission_id=${mission_id}`;
      throw new OAuthError('access_denied', reason, { members: { superseded_by: mission_id } });
    }
    if (!this.users.isMember(subject, tenant)) {
      throw new OAuthError('access_denied', 'The user no longer has an account in this tenant');
    }
    const id = randomId('grant');
    const terms = { access: [], openid, auth_time, acr, amr, context };
    const grant = { id, client_id, subject, tenant, mission_id, ...terms };
    const response = await this.singleUse.redeem(this.store.redeemable(code), (saveOnSpend) =>
      this.newGrants.start(saveOnSpend, grant, request, nonce),
    );
    if (!response) throw unknown();
    return response;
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

/** To a poll, `invalid_grant` would say that its code is bad, and not that the Mission has stopped. */
function asDenial(error: unknown): unknown {
  if (!(error instanceof OAuthError && error.members.mission_state)) return error;
  return new OAuthError('access_denied', error.message, { members: error.members });
}
