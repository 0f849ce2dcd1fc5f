import {
  ADMINISTRATOR,
  type ApprovalRule,
  type AuthorizationDetail,
  addingMemberOf,
  beyond,
  budgetIn,
  type Catalog,
  COUNTED,
  fixedEffects,
  isAutomatic,
  memberOf,
  requireBudgets,
  ruleFor,
  ruleMatches,
  unlessRefused,
} from '@missionbound/core';

type Details = readonly AuthorizationDetail[];

/** What a rule is held against. Only `purpose` is in the agent's words. */
interface Governed {
  tenant: string;
  client_id: string;
  purpose: string | null;
  authority: Details;
}

/**
 * One tenant's approval rules. Of the file's plain rules, the first that matches applies. Every
 * other rule that matches applies as well, so no order and no purpose can put one out of reach.
 */
export class Rules {
  private readonly plain: ApprovalRule[];

  constructor(
    private readonly all: readonly ApprovalRule[],
    fromFile: readonly ApprovalRule[],
    private readonly catalog: Catalog,
  ) {
    this.plain = fromFile.filter((rule) => !addingMemberOf(rule));
  }

  /** The rules that apply for a user in `groups`. Without `groups`, those that may apply. */
  matching(mission: Governed, groups?: readonly string[]): ApprovalRule[] {
    const first = ruleFor(this.plain, mission);
    return this.all.filter((rule) =>
      this.plain.includes(rule)
        ? rule === first
        : ruleMatches(rule, mission) &&
          (!groups || (rule.user_groups?.some((name) => groups.includes(name)) ?? true)) &&
          mission.authority.some((entry) => this.covers(rule, entry)),
    );
  }

  /** Whether a rule approves what `proposed` gains, and no other rule wants that reviewed. */
  approveUnasked(proposed: Governed, held: Details, groups: readonly string[]): boolean {
    const { vocabulary } = this.catalog;
    // A replica with an older file cuts what it does not know, and that must not last unseen.
    if (beyond(held, proposed.authority, vocabulary).length > 0) return false;
    const gained = beyond(proposed.authority, held, vocabulary);
    // The catalog may have lowered a ceiling while the request was queued.
    if (!fitsBudgets(gained, this.catalog)) return false;
    const applied = this.matching(proposed, groups);
    const overGain = this.matching({ ...proposed, authority: gained }, groups);
    // A plain rule has the last word on what is automatic, and a tenant's own rules come after it.
    const last = applied.findIndex((rule) => this.plain.includes(rule));
    return (last < 0 ? applied : applied.slice(0, last + 1)).some(
      (rule) =>
        rule.automatic.length > 0 &&
        isAutomatic(rule, held, proposed.authority, vocabulary) &&
        this.fixesOnlyAsRuled(rule, held, proposed.authority) &&
        overGain.every((other) => other === rule || reviewersOf(other).length === 0),
    );
  }

  /** Any rule can forbid an agent to complete its Mission. Only a plain one can allow it. */
  letAgentComplete(mission: Governed, groups: readonly string[], byDefault: boolean): boolean {
    if (this.matching(mission, groups).some((rule) => rule.agent_completion === 'refuse')) {
      return false;
    }
    return byDefault || ruleFor(this.plain, mission)?.agent_completion === 'accept';
  }

  /**
   * A fixed destination is exempt from the trifecta. So one that the agent chose, and the rule left
   * open, needs a person.
   */
  private fixesOnlyAsRuled({ automatic }: ApprovalRule, held: Details, proposed: Details): boolean {
    const { catalog } = this;
    const known = fixedEffects([...held, ...automatic], catalog);
    return beyond(fixedEffects(proposed, catalog), known, catalog.vocabulary).length === 0;
  }

  private covers({ resource, actions, budget_above }: ApprovalRule, entry: AuthorizationDetail) {
    const at = this.catalog.spellingOf(entry.resource);
    if ((resource ?? at) !== at) return false;
    const named = entry.actions.filter((action) => actions?.includes(action) ?? true);
    if (!budget_above) return named.length > 0;
    // Only a budget that is known to be within the threshold escapes it.
    const budget = budgetIn(entry);
    const within = budget && COUNTED.money.implies(budget, budget_above);
    return !within && named.some((action) => this.catalog.isSpending(at, action));
  }
}

function fitsBudgets(details: Details, catalog: Catalog): boolean {
  return unlessRefused(() => requireBudgets(details, catalog)) !== undefined;
}

/** Whom a rule asks to approve after the user. */
export function reviewersOf({ administrator, approver_group }: ApprovalRule): string[] {
  return [approver_group && memberOf(approver_group), administrator && ADMINISTRATOR].flatMap(
    (reviewer) => reviewer || [],
  );
}
