import type { Picks } from '@missionbound/authority-client';
import {
  type AuthorizationDetail,
  coveredIn,
  type Disclosure,
  joinActions,
  quote,
  Refusal,
} from '@missionbound/core';

/**
 * The entries that a person picked. A page hides an action that other entries cover, so picking all
 * of those picks the hidden action too.
 */
export function picked(disclosure: Disclosure, picks: Picks): AuthorizationDetail[] {
  if (picks.length === 0)
    throw new Refusal('invalid_request', 'Choose at least one thing to take out');
  const hidden = coveredIn(disclosure).filter(({ action, by }) =>
    by.every((entry) => picks.some((pick) => pick.entry === entry && pick.action === action)),
  );
  return joinActions(
    [...picks, ...hidden].map(({ entry, action }) => {
      const detail = disclosure.authorization_details[entry];
      if (detail?.actions.includes(action)) return { ...detail, actions: [action] };
      throw new Refusal('invalid_request', `The Mission has no action ${quote(action)} there`);
    }),
  );
}
