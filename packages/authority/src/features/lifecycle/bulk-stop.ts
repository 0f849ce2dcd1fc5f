import { type Result, type StopMove, stoppable } from '@missionbound/authority-client';
import { stateAfter } from '@missionbound/core';
import { Clock } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { Cause } from '../../model/mission/cause.js';
import { asOf, type Reach } from '../../model/mission/mission.js';
import { Bindings } from '../../store/agents/agent-bindings.js';
import { type Turn, Turns } from '../../store/locks/lineage-transactions.js';
import { LineageStore } from '../../store/missions/lineage-store.js';
import { MissionReader } from '../../store/missions/mission-reader.js';
import { Transitions } from '../transitions/transitions.js';
import { Workflow } from '../workflow/workflow.js';

/** Stops every Mission of a client or a user, a page at a time. */
@Injectable()
export class BulkStop {
  constructor(
    private readonly reader: MissionReader,
    private readonly turns: Turns,
    private readonly lineages: LineageStore,
    private readonly transitions: Transitions,
    private readonly workflow: Workflow,
    private readonly bindings: Bindings,
    private readonly clock: Clock,
  ) {}

  /** Call it again while any remain. Revoking them all frees an AAuth agent from its person. */
  async stop(reach: Reach, move: StopMove, cause: Cause): Promise<Result<'stop'>> {
    const query = { ...reach, ...stoppable(move, cause.initiated_by === 'admin') };
    const tally = { stopped: 0, cancelled: 0 };
    for (const { id } of (await this.reader.list(query)).items) {
      const { stopped, cancelled } = await this.turns.at(id, reach, async (turn, named) => ({
        cancelled: await this.cancelProposals(turn, named.lineage_id, cause),
        stopped: await this.stopLatest(turn, named.lineage_id, move, cause),
      }));
      tally.stopped += Number(stopped);
      tally.cancelled += cancelled;
    }
    if (move === 'revoke') await this.bindings.release(reach, this.clock.now());
    return { ...tally, remaining: await this.reader.count(query) };
  }

  private async cancelProposals(turn: Turn, lineageId: string, cause: Cause): Promise<number> {
    const reason = `${cause.initiated_by === 'admin' ? 'An administrator' : 'Its user'} stopped it`;
    const proposals = await this.lineages.pending(turn.transaction, lineageId);
    for (const proposal of proposals) {
      await this.workflow.close(turn, proposal, 'cancelled', cause, reason);
    }
    return proposals.length;
  }

  private async stopLatest(turn: Turn, lineageId: string, move: StopMove, cause: Cause) {
    const latest = await this.lineages.latest(turn.transaction, lineageId);
    const state = latest && stateAfter(asOf(latest, turn.now).state, move);
    return state ? this.transitions.ensure(turn, latest, state, cause) : false;
  }
}
