import { beyond, joinActions, subtract } from '../authority/change.js';
import type { AuthorizationDetail } from '../authority/detail.js';
import type { Catalog } from '../catalog/catalog.js';
import { grantsOf, isOpenTo, objectsNamed } from '../catalog/objects.js';
import { isFlat } from '../catalog/stage.js';
import { type Disclosure, describePermission, type Notice } from '../disclosure/disclosure.js';
import { abridge, quote, unlessRefused } from '../input/refusal.js';
import { narrowedTo } from '../succession/narrowed-proposal.js';
import { entitledPart } from './entitled-part.js';

/** What becomes of a Mission once its user's groups and today's catalog are held against it. */
export interface Loss {
  /** The disclosure of what is left, if anything is. It has notices, and names no predecessor. */
  left?: Disclosure;
  /** False if the objects that stay grant all that the lost ones did. */
  narrows: boolean;
  /** The causes in one text with no full stop at its end, for an error or an audit record. */
  reason: string;
}

const REASONS_GIVEN = 3;

/** Gives nothing if a member of these groups may have all that the disclosure asks for. */
export function lossOf(
  disclosure: Disclosure,
  groups: readonly string[],
  catalog: Catalog,
): Loss | undefined {
  const { intent, stage, authorization_details: held } = disclosure;
  const entitled = (of: Disclosure) =>
    entitledPart(of.authorization_details, { objects: of.intent.objects, stage }, groups, catalog);
  const details = entitled(disclosure);
  const gone = (isFlat(stage) ? [] : intent.objects).flatMap((name) => {
    const why = whyClosed(name, groups, catalog);
    return why ? [{ name, why }] : [];
  });
  if (details === held && gone.length === 0) return undefined;

  const others = otherCauses(disclosure, subtract(held, details), catalog);
  const notices = [
    ...gone.map(({ name: about, why }): Notice => {
      return { code: 'object_removed', about, message: `Removed: it ${why}.` };
    }),
    ...others.map((cause): Notice => ({ code: 'actions_removed', message: `${cause}.` })),
  ];
  const objects = intent.objects.filter((name) => !gone.some((one) => one.name === name));
  const remaining = { ...disclosure, intent: { ...intent, objects } };
  const left = unlessRefused(() => narrowedTo(remaining, { details, notices }, catalog));
  // What is left must lose nothing more, or it would be narrowed again and again.
  const stands = left && details.length > 0 && entitled(left) === left.authorization_details;
  const causes = [...gone.map(({ name, why }) => `${quote(name)} ${why}`), ...others];
  return {
    left: stands ? left : undefined,
    narrows: details !== held,
    reason: causes.slice(0, REASONS_GIVEN).join('. '),
  };
}

/** Why a member of these groups cannot have an object, as the rest of a sentence about it. */
export function whyClosed(name: string, groups: readonly string[], catalog: Catalog) {
  const object = catalog.object(name);
  if (!object) return 'is no longer in the catalog';
  if (isOpenTo(object, groups)) return undefined;
  return `is only for members of ${abridge(object.groups?.join(' or ') ?? '')}`;
}

/** A sentence for each part of `lost` that no closed or missing object explains. */
function otherCauses({ intent, stage }: Disclosure, lost: AuthorizationDetail[], catalog: Catalog) {
  const inWords = (detail: AuthorizationDetail) => {
    const { name, actions } = describePermission(detail, catalog);
    return `${actions.join(', ')} (${name})`;
  };
  if (isFlat(stage))
    return lost.map((scope) => `Only members of certain groups may have this: ${inWords(scope)}`);
  const named = objectsNamed(intent.objects, catalog);
  // What a missing object granted is not known, so it may account for any part.
  if (named.length < intent.objects.length) return [];
  return joinActions(beyond(lost, grantsOf(named), catalog.vocabulary)).map(
    (part) => `The catalog no longer gives all of this: ${inWords(part)}`,
  );
}
