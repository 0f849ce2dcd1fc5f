import { joinActions, splitByAction } from '../authority/change.js';
import type { AuthorizationDetail } from '../authority/detail.js';
import { COUNTED } from '../bounds/narrowing.js';
import type { Catalog } from '../catalog/catalog.js';
import { isFlat } from '../catalog/stage.js';
import { budgetIn } from '../derivation/apply-budgets.js';
import type { Disclosure, Notice } from '../disclosure/disclosure.js';
import { Refusal } from '../input/refusal.js';
import { describeMoney, type Money } from '../values/money.js';
import type { Approval } from '../wire/approval.js';
import { narrowedTo } from './narrowed-proposal.js';
import { budgetOf, currenciesIn } from './typed-budget.js';

/** The spending actions of a proposal that has no budget, if one budget could bind them all. */
export function unbudgetedIn(proposed: Disclosure, catalog: Catalog): Approval['unbudgeted'] {
  const { stage, intent, authorization_details } = proposed;
  if (isFlat(stage) || intent.context?.max_budget || currenciesIn(proposed).length > 1) {
    return undefined;
  }
  const spending = authorization_details
    .flatMap(({ resource, actions }) => actions.map((action) => ({ resource, action })))
    .filter(({ resource, action }) => catalog.isSpending(resource, action));
  const enforced = spending.every(({ resource }) =>
    catalog.enforcedBy(resource).includes('max_budget'),
  );
  return spending.length > 0 && enforced ? spending : undefined;
}

/**
 * The intent and the entries of a proposal, with `max_budget` in place of every higher budget, and
 * on each of the `unbudgeted` actions that has none.
 */
export function withBudget(
  { intent, authorization_details }: Disclosure,
  max_budget: Money,
  unbudgeted: Approval['unbudgeted'] = [],
): Pick<Disclosure, 'intent' | 'authorization_details'> {
  const bind = (part: AuthorizationDetail) => {
    const own = budgetIn(part);
    const takesIt = own
      ? COUNTED.money.implies(max_budget, own)
      : unbudgeted.some(
          ({ resource, action }) => resource === part.resource && part.actions.includes(action),
        );
    return takesIt ? { ...part, constraints: { ...part.constraints, max_budget } } : part;
  };
  return {
    intent: { ...intent, context: { ...intent.context, max_budget } },
    authorization_details: authorization_details.flatMap((detail) =>
      joinActions(splitByAction([detail]).map(bind)),
    ),
  };
}

/** The same proposal with a lower budget, or with its first, and a notice that says so. */
export function lowerBudget(proposed: Disclosure, budget: Money, catalog: Catalog): Disclosure {
  const [asked, unbudgeted] = [budgetOf(proposed), unbudgetedIn(proposed, catalog)];
  if (!asked && !unbudgeted) {
    throw new Refusal('invalid_request', 'This request cannot be given a budget');
  }
  const { intent, authorization_details: details } = withBudget(proposed, budget, unbudgeted);
  const notice: Notice = {
    code: 'budget_lowered',
    message: asked
      ? `Its user lowered the budget from ${describeMoney(asked)} to ${describeMoney(budget)}.`
      : `No budget was asked for, and its user set one of ${describeMoney(budget)}.`,
  };
  const notices = proposed.notices.filter(({ code }) => code !== 'budget_defaulted');
  return narrowedTo({ ...proposed, intent, notices }, { details, notices: [notice] }, catalog);
}
