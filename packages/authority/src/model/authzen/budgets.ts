import { addDecimals, type Catalog, isAtMost, moneySchema } from '@missionbound/core';
import { authorityOf, type Mission } from '../mission/mission.js';

/**
 * The most that a Mission can spend, by currency. One entry is enough to permit a payment, so the
 * highest cap counts. If any entry can spend without a cap, there is no budget.
 */
export function budgetsOf(
  mission: Pick<Mission, 'authority' | 'bounds'>,
  catalog: Catalog,
): Map<string, string> {
  const own = mission.bounds.max_budget;
  const caps = authorityOf(mission)
    .filter(({ resource, actions }) => actions.some((name) => catalog.isSpending(resource, name)))
    .map(({ constraints }) => moneySchema.safeParse(constraints.max_budget).data ?? own);
  const budgets = new Map<string, string>();
  for (const cap of caps.length > 0 ? caps : [own]) {
    if (!cap) return new Map();
    if (isAtMost(budgets.get(cap.currency) ?? 0, cap.amount)) {
      budgets.set(cap.currency, addDecimals(cap.amount, 0));
    }
  }
  return budgets;
}
