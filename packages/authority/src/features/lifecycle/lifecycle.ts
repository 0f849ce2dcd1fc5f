import { type ManagementMove, stateAfter } from '@missionbound/core';
import { OAuthError } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { Cause } from '../../model/mission/cause.js';
import { asOf, type Mission, type Reach } from '../../model/mission/mission.js';
import { conflict } from '../../model/mission/refusals.js';
import { Turns } from '../../store/locks/lineage-transactions.js';
import { LineageStore } from '../../store/missions/lineage-store.js';
import { ExpansionQueue } from '../expansion/queue.js';
import { Transitions } from '../transitions/transitions.js';

/** The moves that someone asks for. Repeating one is safe, so a caller may retry after a crash. */
@Injectable()
export class Lifecycle {
  constructor(
    private readonly turns: Turns,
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
    reach: Reach,
    move: ManagementMove,
    cause: Cause,
    permit?: (mission: Mission) => void,
  ): Promise<string> {
    return this.turns.at(id, reach, async (turn, named) => {
      const follows = named.superseded_by !== null && cause.initiated_by !== 'policy';
      const latest = follows
        ? await this.lineages.latest(turn.transaction, named.lineage_id)
        : named;
      const mission = asOf(latest ?? named, turn.now);

      const state = stateAfter(mission.state, move);
      if (!state) throw conflict(`Cannot ${move} a Mission that is ${mission.state}`, mission);
      if (move === 'resume' && mission.held && cause.initiated_by !== 'admin') {
        const reason = 'An administrator suspended this Mission, and only one can resume it';
        throw new OAuthError('access_denied', reason, { status: 403 });
      }
      permit?.(mission);
      if (await this.transitions.ensure(turn, mission, state, cause)) {
        await this.queue.advance(turn, mission.lineage_id);
      }
      return mission.id;
    });
  }
}
