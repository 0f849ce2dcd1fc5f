import { beyond, joinActions, meets, splitByAction, subtract } from '../authority/change.js';
import type { AuthorizationDetail } from '../authority/detail.js';
import { effectiveAuthority } from '../authority/effective.js';
import type { Catalog } from '../catalog/catalog.js';
import { disclose } from '../derivation/disclose.js';
import { type Disclosure, describePermission, type Notice } from '../disclosure/disclosure.js';
import { Refusal } from '../input/refusal.js';

/** Keeps a revised proposal from asking again for what its user struck out, or for more than that. */
export function withhold(
  revised: Disclosure,
  struck: readonly AuthorizationDetail[],
  catalog: Catalog,
): Disclosure {
  const refused = splitByAction(struck);
  const again = splitByAction(revised.authorization_details).filter(
    (part) => beyond(refused, [part], catalog.vocabulary).length < refused.length,
  );
  if (again.length === 0) return revised;

  const details = subtract(revised.authorization_details, again);
  if (details.length === 0) {
    throw new Refusal(
      'invalid_authorization_details',
      'The revised mission_intent asks only for what the user struck out',
    );
  }
  const notices = joinActions(effectiveAuthority(again, catalog.vocabulary)).map(
    (detail): Notice => {
      const { name, actions } = describePermission(detail, catalog);
      return {
        code: 'struck_out',
        message: `Left out, as you asked: ${actions.join(', ')} (${name}).`,
      };
    },
  );
  return narrowedTo(revised, { details, notices }, catalog);
}

/** The same proposal with less authority, and notices that say why. */
export function narrowedTo(
  proposed: Disclosure,
  { details, notices }: { details: readonly AuthorizationDetail[]; notices: Notice[] },
  catalog: Catalog,
): Disclosure {
  const { intent, agent_note } = proposed;
  const all = [...proposed.notices, ...notices];
  return discloseRemaining(
    { ...partiesOf(proposed), intent, details, agent_note, notices: all },
    catalog,
  );
}

export function partiesOf({ tenant, client, stage, client_context, user_goal }: Disclosure) {
  return { tenant, client, stage, client_context, user_goal };
}

/** Drops from the intent the objects of which no authority is left. */
export function discloseRemaining(
  parts: Parameters<typeof disclose>[0],
  catalog: Catalog,
): Disclosure {
  const { intent, details } = parts;
  const left = intent.objects.filter(
    (name) =>
      catalog
        .object(name)
        ?.grants.some(({ members, ...grant }) =>
          meets(details, { ...members, ...grant }, catalog.vocabulary),
        ) ?? true,
  );
  const objects = left.length > 0 ? left : intent.objects;
  return disclose({ ...parts, intent: { ...intent, objects } }, catalog);
}
