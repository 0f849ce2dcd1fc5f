import type { Picks } from '@missionbound/authority-client';
import type { RequestParameters } from '@missionbound/oauth';

const STRIKE = /^strike:(\d{1,4}):(.+)$/;

/** The name of the checkbox for one action of the entry at that position. Any value ticks it. */
export function strikeField({ entry, action }: Picks[number]): string {
  return `strike:${entry}:${action}`;
}

export function strikesOf(form: RequestParameters): Picks {
  return form.names().flatMap((name) => {
    const [, entry, action] = STRIKE.exec(name) ?? [];
    return action ? [{ entry: Number(entry), action }] : [];
  });
}
