import { isTerminal } from '@missionbound/core';
import { Injectable } from '@nestjs/common';
import { BY_SYSTEM, byClient, type Cause } from '../../model/mission/cause.js';
import { asOf, type DocumentedMission, isDue, type Reach } from '../../model/mission/mission.js';
import { type Turn, Turns } from '../../store/locks/lineage-transactions.js';
import { LineageStore } from '../../store/missions/lineage-store.js';
import { ExpansionQueue } from '../expansion/queue.js';
import { Transitions } from '../transitions/transitions.js';
import { ProposerStore } from '../workflow/proposer-store.js';
import { Workflow } from '../workflow/workflow.js';

export const WITHDRAWN = 'The agent withdrew its request';
export const STOPPED_WAITING = 'The agent stopped waiting for an answer';
const NEVER_COLLECTED = 'Its agent never collected it';

interface Ending {
  outcome: 'cancelled' | 'expired';
  cause: Cause;
  reason: string;
}

/** Ends what nobody waits for any more, so that no approval makes a Mission that nobody holds. */
@Injectable()
export class Withdrawals {
  constructor(
    private readonly turns: Turns,
    private readonly proposers: ProposerStore,
    private readonly lineages: LineageStore,
    private readonly workflow: Workflow,
    private readonly transitions: Transitions,
    private readonly queue: ExpansionQueue,
  ) {}

  withdraw(reach: Reach, missionId: string, proposalIds: string[], reason = WITHDRAWN) {
    return this.turns.at(missionId, reach, async (turn, mission) => {
      await this.leave(turn, mission, proposalIds, byClient(mission.client_id), reason);
    });
  }

  /** Gives whether the proposal ended, which it does with the last request that waits for it. */
  async leave(
    turn: Turn,
    mission: DocumentedMission,
    proposalIds: string[],
    cause: Cause,
    reason: string,
  ): Promise<boolean> {
    const left = await this.proposers.remove(mission.id, proposalIds, turn.transaction);
    return left > 0 && this.endIfDeserted(turn, mission, { outcome: 'cancelled', cause, reason });
  }

  /** Drops the requests whose agent can no longer collect an outcome. */
  async lapse(turn: Turn, mission: DocumentedMission): Promise<void> {
    // One that was sent back waits for a revision, which is a request of its own.
    if (mission.approval.step === 'clarification') {
      return this.proposers.keepLapsed(turn.transaction, mission.id, turn.now);
    }
    if ((await this.proposers.removeLapsed(turn.transaction, mission.id, turn.now)) === 0) return;
    const ending = { outcome: 'expired', cause: BY_SYSTEM, reason: STOPPED_WAITING } as const;
    await this.endIfDeserted(turn, mission, ending);
  }

  private async endIfDeserted(turn: Turn, mission: DocumentedMission, ending: Ending) {
    const waiting = await this.proposers.channels(turn.transaction, mission.id, turn.now);
    if (waiting.length > 0 || isDue(mission, turn.now)) return false;
    const { outcome, cause, reason } = ending;
    if (mission.state === 'pending_approval') {
      await this.workflow.close(turn, mission, outcome, cause, reason);
    } else {
      await this.revokeIfUnused(turn, mission, cause);
    }
    await this.queue.advance(turn, mission.lineage_id);
    return true;
  }

  private async revokeIfUnused(turn: Turn, { lineage_id }: DocumentedMission, cause: Cause) {
    if (await this.lineages.hasBeenUsed(turn.transaction, lineage_id)) return;
    const latest = await this.lineages.latest(turn.transaction, lineage_id);
    if (!latest || isTerminal(asOf(latest, turn.now).state)) return;
    await this.transitions.apply(turn, latest, 'revoked', { ...cause, reason: NEVER_COLLECTED });
  }
}
