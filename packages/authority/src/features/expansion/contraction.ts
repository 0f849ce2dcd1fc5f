import type { Call, Result } from '@missionbound/authority-client';
import { contract, type Disclosure, jsonDigest, versionsOf } from '@missionbound/core';
import { randomId } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../dispatch/dispatcher.js';
import { picked } from '../../model/approvals/picks.js';
import { byPerson, type Cause } from '../../model/mission/cause.js';
import { asOf, type DocumentedMission } from '../../model/mission/mission.js';
import { filterForPerson } from '../../model/mission/mission-filter.js';
import { missionConflict } from '../../model/mission/refusals.js';
import { Registry } from '../../registry/registry.js';
import {
  type LineageTransaction,
  LineageTransactions,
} from '../../store/locks/lineage-transactions.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { Transitions } from '../transitions/transitions.js';
import { Drafts } from '../workflow/drafts.js';
import { Workflow } from '../workflow/workflow.js';
import { ExpansionQueue } from './queue.js';

export const LIVE = ['active', 'suspended'];

/** Replaces a Mission with a narrower successor at once, ahead of any expansion that waits. */
@Injectable()
export class Contraction {
  constructor(
    private readonly transactions: LineageTransactions,
    private readonly store: MissionStore,
    private readonly drafts: Drafts,
    private readonly workflow: Workflow,
    private readonly transitions: Transitions,
    private readonly queue: ExpansionQueue,
    private readonly registry: Registry,
  ) {}

  async contract(call: Call<'contract'>, { accountIssuer }: Caller): Promise<Result<'contract'>> {
    const filter = filterForPerson(accountIssuer, call);
    const catalog = this.registry.catalogOf(call.tenant);
    const cause = byPerson(call);
    const line = this.transactions.toStop(cause);
    return line.forMission(call.mission_id, filter, async (transaction, stored) => {
      const before = asOf(stored, transaction.now);
      const struck = picked(before.disclosure, call.struck);
      const successor = await this.store.findDocumented(before.superseded_by ?? '', transaction);
      const change = jsonDigest({ added: [], removed: struck });
      if (successor && jsonDigest(successor.derivation.change) === change) {
        return { mission_id: successor.id };
      }
      if (successor)
        throw missionConflict('This Mission has been replaced; narrow its successor', before);
      if (!LIVE.includes(before.state)) {
        throw missionConflict(`Cannot narrow a Mission that is ${before.state}`, before);
      }

      const narrower = contract(before, struck, catalog);
      const active = await this.replace(transaction, before, narrower, cause);
      await this.queue.advance(transaction, before.lineage_id);
      return { mission_id: active.id };
    });
  }

  /** `disclosure` must allow nothing that `before` does not. The caller then advances the queue. */
  async replace(
    transaction: LineageTransaction,
    before: DocumentedMission,
    disclosure: Disclosure,
    cause: Cause,
  ): Promise<DocumentedMission> {
    const catalog = this.registry.catalogOf(before.tenant);
    // The reason is logged once, with the activation.
    const { reason: _reason, ...author } = cause;
    const draft = await this.drafts.add(transaction, randomId('msn'), {
      disclosure,
      inputs: { ...before.derivation, ...versionsOf(catalog), hints: null, struck: undefined },
      predecessor: before,
      decideBy: new Date(before.expiry),
      issuer: before.issuer,
      proposalId: randomId('contraction'),
      subject: before.subject,
      channel: 'console',
      cause: author,
    });
    // Policy may give back what it took, but not what a person did.
    const objected = cause.initiated_by !== 'policy';
    const approval = { ...draft.approval, needs_administrator: false, objected };
    const active = await this.workflow.activate(transaction, { ...draft, approval }, cause, LIVE);
    // Narrowing a suspended Mission must not resume it, nor change who may resume it.
    if (before.state !== 'suspended') return active;
    return this.transitions.apply(transaction, active, 'suspended', author, before.held);
  }
}
