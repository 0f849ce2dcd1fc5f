import type { Call } from '@missionbound/authority-client';
import {
  isFlat,
  lowerBudget,
  Refusal,
  readLowerBudget,
  requireBudgets,
  succeed,
} from '@missionbound/core';
import { Injectable } from '@nestjs/common';
import type { Cause } from '../../model/mission/cause.js';
import { authorityOf, type DocumentedMission } from '../../model/mission/mission.js';
import { missionConflict } from '../../model/mission/refusals.js';
import { Registry } from '../../registry/registry.js';
import type { LineageTransaction } from '../../store/locks/lineage-transactions.js';
import { Drafts } from '../workflow/drafts.js';
import { Workflow } from '../workflow/workflow.js';

/** Settles a proposal's budget as it is approved. */
@Injectable()
export class Budgets {
  constructor(
    private readonly drafts: Drafts,
    private readonly workflow: Workflow,
    private readonly registry: Registry,
  ) {}

  /** Rewrites the proposal if its user typed a lower amount, so that its rules are judged afresh. */
  async lower(
    transaction: LineageTransaction,
    before: DocumentedMission,
    { budget: amount, currency }: Call<'decide'>,
    cause: Cause,
  ): Promise<DocumentedMission> {
    const budget = amount !== undefined && readLowerBudget(before.disclosure, amount, currency);
    if (!budget) return before;
    const catalog = this.registry.catalogOf(before.tenant);
    const predecessor = before.supersedes
      ? await this.workflow.requirePredecessor(transaction, before)
      : undefined;
    const smaller = lowerBudget(before.disclosure, budget, catalog);
    const content = {
      disclosure: predecessor ? succeed(smaller, predecessor, catalog) : smaller,
      inputs: before.derivation,
      predecessor,
      decideBy: before.due_at ?? transaction.now,
    };
    const mission = await this.drafts.rewrite(
      transaction,
      before,
      content,
      'mission.revised',
      cause,
    );
    const lowered = { from: before.consent_rendering_hash, to: mission.consent_rendering_hash };
    return { ...mission, approval: { ...mission.approval, lowered } };
  }

  /** The catalog may have set a ceiling, or required a budget, while the proposal waited. */
  requireAllowed(mission: DocumentedMission): void {
    if (isFlat(mission.stage)) return;
    try {
      const gained = mission.derivation.change?.added ?? authorityOf(mission);
      requireBudgets(gained, this.registry.catalogOf(mission.tenant));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw missionConflict(
        `The catalog has changed since this was asked. ${error.message}`,
        mission,
      );
    }
  }
}
