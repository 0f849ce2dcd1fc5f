import { issueAuthToken, scopeValues } from '@missionbound/aauth';
import {
  type Call,
  type IssuanceOperations,
  MissionAuthority,
  type Result,
} from '@missionbound/authority-client';
import { authenticationDemandSchema, epochSeconds } from '@missionbound/core';
import { Clock, OAuthError, toOAuthError } from '@missionbound/oauth';
import { InjectConfig, KeyRing } from '@missionbound/platform';
import { Inject, Injectable } from '@nestjs/common';
import { type Caller, clientOf, policyOf } from '../agents/caller.js';
import { MissionStore } from '../missions/mission-store.js';
import type { PersonServerConfig } from '../settings/config.js';
import type { Federated, TaskOutcome, TokenTask } from '../tasks/task.js';
import { DirectedSubjects } from './directed-subjects.js';
import { Federation } from './federation.js';

const OUT_OF_BOUNDS = ['invalid_target', 'invalid_scope'];

/** The only way to an auth token, ours or an access server's. It starts at the gate. */
@Injectable()
export class AuthTokens {
  constructor(
    @Inject(MissionAuthority) private readonly gate: Pick<IssuanceOperations, 'derive'>,
    private readonly missions: MissionStore,
    private readonly subjects: DirectedSubjects,
    private readonly federation: Federation,
    private readonly keys: KeyRing,
    private readonly clock: Clock,
    @InjectConfig() private readonly config: PersonServerConfig,
  ) {}

  /** An access server's pending request passes the gate again each time that it is polled. */
  async attempt(caller: Caller, task: TokenTask, federated?: Federated): Promise<TaskOutcome> {
    const { claims, jti, mission } = task;
    const iat = this.clock.seconds();
    const selfIssued = claims.aud === this.config.url;
    if (federated && federated.not_after <= iat)
      throw new OAuthError('expired', 'The access server did not answer in time', { status: 408 });
    if (!selfIssued && !federated && claims.exp <= iat) {
      const reason =
        'The resource token expired while the request waited; ask again with a new one';
      throw new OAuthError('expired_resource_token', reason);
    }

    const stored = await this.missions.require(caller, mission);
    const { tenant, subject, sign_in } = stored;
    const latest = federated?.not_after ?? iat + this.config.lifetimes.auth_token;
    const passed = await this.passGate(caller, task, {
      tenant,
      subject,
      mission_id: task.mission_id,
      client_id: caller.agent,
      policy: policyOf(caller),
      authentication: sign_in ?? undefined,
      audience: claims.aud,
      request: { resources: [claims.iss], actions: scopeValues(claims.scope) },
      credential: {
        jti,
        jkt: caller.jkt,
        exp: Math.min(latest, Math.floor(caller.claims.exp)),
        type: 'aauth_token',
        grant_type: selfIssued ? 'ps_asserted' : 'federated',
      },
      new_key: {},
      with_approved: false,
    });
    if ('ask' in passed) return passed;

    const { exp } = passed;
    const identity = { sub: await this.subjects.of(stored, claims.iss), tenant };
    if (!selfIssued) {
      const limit = Math.min(epochSeconds(passed.until), caller.claims.exp);
      return this.federation.request({ caller, task, identity, not_after: exp, limit }, federated);
    }
    const auth_token = await issueAuthToken(this.keys, 'personServer', {
      ...identity,
      iat,
      exp,
      jti,
      mission,
      scope: claims.scope,
      aud: claims.iss,
      agent: caller.agent,
      cnf: caller.claims.cnf,
    });
    return { answer: { body: { auth_token, expires_in: exp - iat } } };
  }

  /**
   * Returns what the gate allows or, if the person's approval could lift a refusal, what to ask
   * them.
   */
  private async passGate(
    caller: Caller,
    task: TokenTask,
    call: Call<'derive'>,
  ): Promise<Result<'derive'> | Extract<TaskOutcome, { ask: unknown }>> {
    try {
      return await this.gate.derive(call);
    } catch (error) {
      const { code, members } = toOAuthError(error);
      const { mission_id, audience, request } = call;
      const { justification, claims } = task;
      if (typeof members.superseded_by === 'string')
        return this.passGate(caller, task, { ...call, mission_id: members.superseded_by });
      if (OUT_OF_BOUNDS.includes(code) && !task.expanded)
        return { ask: { mission_id, audience, request, justification, client: clientOf(caller) } };
      if (code !== 'insufficient_user_authentication') throw error;

      const demand = authenticationDemandSchema.parse({
        acr_values:
          typeof members.acr_values === 'string' ? members.acr_values.split(' ') : undefined,
        max_age: members.max_age,
      });
      const requested = { resource: claims.iss, scope: claims.scope, justification };
      return { ask: { mission_id, prompt: { kind: 'sign_in', demand, ...requested } } };
    }
  }
}
