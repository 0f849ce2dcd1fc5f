import type { Picks } from '@missionbound/authority-client';
import type { RequestParameters } from '@missionbound/oauth';

const CHECKBOX_NAME = /^strike:(\d{1,4}):(.+)$/;

/** The name of the checkbox for one action of one entry. Any value counts as ticked. */
export function checkboxNameOf({ entry, action }: Picks[number]): string {
  return `strike:${entry}:${action}`;
}

export function struckActionsIn(form: RequestParameters): Picks {
  return form.names().flatMap((name) => {
    const [, entry, action] = CHECKBOX_NAME.exec(name) ?? [];
    return action ? [{ entry: Number(entry), action }] : [];
  });
}
