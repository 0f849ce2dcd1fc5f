import type { ApprovalRule, CatalogConfig } from '@missionbound/core';
import { hasThreshold, nearMisses, quote } from '@missionbound/core';

type Problem = { path: (string | number)[]; message: string };

/** The reasons for which a rule's conditions could never match, or its `call_approval` never apply. */
export function* unmatchable(rule: ApprovalRule, catalog: CatalogConfig): Iterable<Problem> {
  const { resource, actions, budget_above, call_approval } = rule;
  const apis = catalog.resources.filter((api) => (resource ?? api.resource) === api.resource);
  if (resource !== undefined && apis.length === 0) {
    yield { path: ['resource'], message: "is not among the catalog's resources" };
    return;
  }
  const where = resource === undefined ? "the catalog's" : "the resource's";
  const spending = apis.flatMap((api) => api.spending);
  const known = apis.flatMap((api) => Object.keys(api.actions));
  const threshold = budget_above
    ? 'budget_above'
    : call_approval && hasThreshold(call_approval) && 'call_approval';
  for (const [index, action] of actions?.entries() ?? []) {
    const path = ['actions', index];
    if (!known.includes(action)) {
      const near = nearMisses([action], known).get(action);
      const hint = near === undefined ? '' : `; did you mean ${quote(near)}?`;
      yield { path, message: `${quote(action)} is not among ${where} actions${hint}` };
    } else if (threshold && !spending.includes(action)) {
      yield {
        path,
        message: `${quote(action)} is not a spending action, so ${threshold} cannot match it`,
      };
    }
  }
  if (threshold && !actions && spending.length === 0) {
    yield { path: [threshold], message: `cannot match: none of ${where} actions spends` };
  }
  if (call_approval && !apis.some((api) => api.asks_decision_point)) {
    yield { path: ['call_approval'], message: 'needs a resource that has asks_decision_point' };
  }
}
