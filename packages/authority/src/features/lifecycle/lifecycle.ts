import type { Call, Result } from '@missionbound/authority-client';
import { type ManagementMove, stateAfter } from '@missionbound/core';
import { OAuthError } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../dispatch/dispatcher.js';
import { byPerson, type Cause } from '../../model/mission/cause.js';
import { asOf, type Mission } from '../../model/mission/mission.js';
import { filterForPerson, type MissionFilter } from '../../model/mission/mission-filter.js';
import { missionConflict } from '../../model/mission/refusals.js';
import {
  type LineageTransaction,
  LineageTransactions,
} from '../../store/locks/lineage-transactions.js';
import { LineageStore } from '../../store/missions/lineage-store.js';
import { requireUnblocked } from '../../store/standings/standing-lock.js';
import { ExpansionQueue } from '../expansion/queue.js';
import { Narrowing } from '../narrowing/narrowing.js';
import { Transitions } from '../transitions/transitions.js';
import { ApprovalRules } from '../workflow/approval-rules.js';

/**
 * Suspends, resumes, revokes or completes a Mission on request. Repeating a move is safe, so a
 * caller may retry after a crash.
 */
@Injectable()
export class Lifecycle {
  constructor(
    private readonly transactions: LineageTransactions,
    private readonly lineages: LineageStore,
    private readonly transitions: Transitions,
    private readonly queue: ExpansionQueue,
    private readonly narrowing: Narrowing,
    private readonly rules: ApprovalRules,
  ) {}

  async move(call: Call<'move'>, { accountIssuer }: Caller): Promise<Result<'move'>> {
    const filter = filterForPerson(accountIssuer, call);
    return { mission_id: await this.apply(call.mission_id, filter, call.move, byPerson(call)) };
  }

  /** Gives the id of the Mission that was moved. */
  moveByOperator(
    id: string,
    filter: MissionFilter,
    move: ManagementMove,
    cause: Cause,
  ): Promise<string> {
    return this.apply(id, filter, move, { ...cause, initiated_by: 'admin' });
  }

  /** An agent only asks, and policy completes the Mission. Gives the Mission's id. */
  completeByAgent(id: string, filter: MissionFilter, cause: Cause): Promise<string> {
    return this.apply(id, filter, 'complete', { ...cause, initiated_by: 'policy' }, (...at) =>
      this.permitCompletion(...at),
    );
  }

  /**
   * Gives the id of the Mission that was moved. A person's or an operator's move goes to the latest
   * successor, so that it cannot lose a race with an expansion. `permit` may refuse by throwing.
   */
  private apply(
    id: string,
    filter: MissionFilter,
    move: ManagementMove,
    cause: Cause,
    permit?: (transaction: LineageTransaction, mission: Mission) => Promise<void>,
  ): Promise<string> {
    return this.transactions.toStop(cause).forMission(id, filter, async (transaction, named) => {
      const follows = named.superseded_by !== null && cause.initiated_by !== 'policy';
      const latest = follows ? await this.lineages.latest(transaction, named.lineage_id) : named;
      const mission = asOf(latest ?? named, transaction.now);

      const state = stateAfter(mission.state, move);
      if (!state)
        throw missionConflict(`Cannot ${move} a Mission that is ${mission.state}`, mission);
      if (move === 'resume') await requireUnblocked(transaction, mission, cause.actor.sub);
      if (move === 'resume' && mission.held && cause.initiated_by !== 'admin') {
        const reason = 'An administrator suspended this Mission, and only one can resume it';
        throw new OAuthError('access_denied', reason, { status: 403 });
      }
      if (move === 'resume') await this.narrowing.requireResumable(transaction, mission);
      await permit?.(transaction, mission);
      if (await this.transitions.ensure(transaction, mission, state, cause)) {
        await this.queue.advance(transaction, mission.lineage_id);
      }
      return mission.id;
    });
  }

  /** An agent must not close a Mission that someone has suspended to look into. */
  private async permitCompletion(transaction: LineageTransaction, mission: Mission): Promise<void> {
    const refuse = (reason: string) => new OAuthError('access_denied', reason, { status: 403 });
    if (mission.state === 'suspended') throw refuse('An agent cannot complete a suspended Mission');
    // Answering 200 would tell the agent that a task has ended which is still running.
    if (mission.superseded_by)
      throw missionConflict('This Mission has a successor; complete that', mission);
    if (!(await this.rules.letAgentComplete(transaction, mission))) {
      throw refuse('Policy leaves completing a Mission to its user or an operator');
    }
  }
}
