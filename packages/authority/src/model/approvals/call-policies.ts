import {
  type ApprovalRule,
  type CallApprovalPolicy,
  type CallCause,
  type Catalog,
  hasThreshold,
  restrictToActions,
} from '@missionbound/core';
import { authorityOf, type Mission } from '../mission/mission.js';
import { Rules } from './rules.js';

interface CallPolicy extends CallApprovalPolicy {
  cause: CallCause;
}

export interface PolicySource {
  catalogOf(tenant: string): Catalog;
  rulesOf(tenant: string): readonly ApprovalRule[];
}

/** Everything in the catalog and the rules that can make a call of one action wait. */
export function callPolicies(
  mission: Pick<Mission, 'tenant' | 'client_id' | 'purpose' | 'authority'>,
  groups: readonly string[],
  { resource, action }: { resource: string; action: string },
  source: PolicySource,
): CallPolicy[] {
  const catalog = source.catalogOf(mission.tenant);
  const at = catalog.spellingOf(resource);
  const listed = catalog.callApproval(at, action);
  const policies: CallPolicy[] = listed ? [{ ...listed, cause: 'catalog' }] : [];
  const asking = source.rulesOf(mission.tenant).filter((rule) => rule.call_approval);
  if (asking.length === 0) return policies;

  const here = authorityOf(mission).filter((entry) => catalog.spellingOf(entry.resource) === at);
  const governed = { ...mission, authority: restrictToActions(here, [action]) };
  for (const { call_approval = {} } of new Rules(asking, [], catalog).matching(governed, groups)) {
    // A rule's threshold says nothing of an action that spends nothing.
    if (!hasThreshold(call_approval) || catalog.isSpending(at, action))
      policies.push({ ...call_approval, cause: 'rule' });
  }
  return policies;
}
