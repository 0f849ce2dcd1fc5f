import type { MissionRecord } from '@missionbound/authority-client';
import { jsonDigest } from '@missionbound/core';
import { RequestParameters } from '@missionbound/oauth';
import { FORM_FIELD } from '../../parts/post-form.js';
import { checkboxNameOf, struckActionsIn } from '../../proposal/struck-actions.js';

/**
 * Moves the ticked actions to the form of another version, whose entries may be in another order.
 */
export function carryStruckActions(
  form: RequestParameters,
  from: MissionRecord,
  to: MissionRecord,
  formId: string,
): RequestParameters {
  const carried = new URLSearchParams({ [FORM_FIELD]: formId });
  for (const { entry, action } of struckActionsIn(form)) {
    const ticked = from.authorization_details[entry];
    for (const [place, detail] of to.authorization_details.entries()) {
      if (!ticked || termsOf(detail) !== termsOf(ticked)) continue;
      carried.set(checkboxNameOf({ entry: place, action }), 'on');
    }
  }
  return new RequestParameters(String(carried));
}

const termsOf = (detail: object) => jsonDigest({ ...detail, actions: [] });
