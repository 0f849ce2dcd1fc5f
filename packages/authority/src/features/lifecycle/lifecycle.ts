import { type ManagementMove, stateAfter } from '@missionbound/core';
import { OAuthError } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { Cause } from '../../model/mission/cause.js';
import { asOf, type Mission, type MissionFilter } from '../../model/mission/mission.js';
import { conflict } from '../../model/mission/refusals.js';
import { LineageTransactions } from '../../store/locks/lineage-transactions.js';
import { LineageStore } from '../../store/missions/lineage-store.js';
import { ExpansionQueue } from '../expansion/queue.js';
import { Transitions } from '../transitions/transitions.js';

/** The moves that someone asks for. Repeating one is safe, so a caller may retry after a crash. */
@Injectable()
export class Lifecycle {
  constructor(
    private readonly transactions: LineageTransactions,
    private readonly lineages: LineageStore,
    private readonly transitions: Transitions,
    private readonly queue: ExpansionQueue,
  ) {}

  /**
   * Gives the id of the Mission that was moved. A person's or an operator's move goes to the latest
   * successor, so that it cannot lose a race with an expansion. `permit` may refuse by throwing.
   */
  move(
    id: string,
    filter: MissionFilter,
    move: ManagementMove,
    cause: Cause,
    permit?: (mission: Mission) => void,
  ): Promise<string> {
    return this.transactions.forMission(id, filter, async (transaction, named) => {
      const follows = named.superseded_by !== null && cause.initiated_by !== 'policy';
      const latest = follows ? await this.lineages.latest(transaction, named.lineage_id) : named;
      const mission = asOf(latest ?? named, transaction.now);

      const state = stateAfter(mission.state, move);
      if (!state) throw conflict(`Cannot ${move} a Mission that is ${mission.state}`, mission);
      if (move === 'resume' && mission.held && cause.initiated_by !== 'admin') {
        const reason = 'An administrator suspended this Mission, and only one can resume it';
        throw new OAuthError('access_denied', reason, { status: 403 });
      }
      permit?.(mission);
      if (await this.transitions.ensure(transaction, mission, state, cause)) {
        await this.queue.advance(transaction, mission.lineage_id);
      }
      return mission.id;
    });
  }
}
