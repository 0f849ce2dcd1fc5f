import { type RequestParameters, secretsMatch } from '@missionbound/oauth';
import { counted } from '../../parts/text.js';
import { Browser } from '../../sessions/browser.js';

/** The counts that a bulk stop reports. */
export interface Tally {
  stopped: number;
  cancelled: number;
  /** How many of the previewed Missions had already stopped, as after a double click. */
  earlier?: number;
}

/**
 * The query that carries a tally to the next page. Only this session can make it, and only for
 * `subject`.
 */
export function receiptOf(browser: Browser, subject: string, tally: Tally) {
  const counts = [tally.stopped, tally.cancelled, tally.earlier ?? 0].join('-');
  return { counts, receipt: browser.secretFor(JSON.stringify(['receipt', subject, counts])) };
}

/** Returns the tally only with a valid receipt, so that a crafted link cannot claim a stop. */
export function tallyIn(
  query: RequestParameters,
  browser: Browser,
  subject: string,
): Tally | undefined {
  const [stopped = 0, cancelled = 0, earlier] = query.get('counts')?.split('-').map(Number) ?? [];
  const tally = { stopped, cancelled, earlier };
  const { receipt } = receiptOf(browser, subject, tally);
  return secretsMatch(query.get('receipt') ?? '', receipt) ? tally : undefined;
}

const VERBS = {
  offered: { suspend: 'suspend', revoke: 'revoke', cancel: 'cancel' },
  done: { suspend: 'suspended', revoke: 'revoked', cancel: 'cancelled' },
};

/**
 * Describes a bulk stop, for its button or its result. Both moves cancel a request that is not yet
 * approved.
 */
export function describeStop(
  move: 'suspend' | 'revoke',
  { stopped, cancelled }: Tally,
  tense: keyof typeof VERBS,
): string {
  const verbs = VERBS[tense];
  const parts = [
    (stopped > 0 || cancelled === 0) && `${verbs[move]} ${counted(stopped, 'Mission')}`,
    cancelled > 0 && `${verbs.cancel} ${counted(cancelled, 'request')}`,
  ];
  return parts
    .filter(Boolean)
    .join(' and ')
    .replace(/^./, (initial) => initial.toUpperCase());
}

export function describeTally(move: 'suspend' | 'revoke', tally: Tally): string {
  const { stopped, cancelled, earlier = 0 } = tally;
  const done = `${describeStop(move, tally, 'done')}.`;
  if (earlier === 0) return done;
  const before = `Of what the preview showed, ${earlier.toLocaleString('en')} had stopped already.`;
  return stopped + cancelled > 0 ? `${done} ${before}` : before;
}
