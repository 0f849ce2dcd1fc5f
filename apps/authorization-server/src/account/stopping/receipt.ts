import { type RequestParameters, secretsMatch } from '@missionbound/oauth';
import { counted } from '../../pages/text.js';
import type { Visit } from '../../sign-in/sessions.js';

/** What a stop of many Missions did. */
export interface Tally {
  stopped: number;
  cancelled: number;
}

/** The query that carries a tally to the next page. Only this session can make it, for that `subject`. */
export function receiptOf(visit: Visit, subject: string, { stopped, cancelled }: Tally) {
  const receipt = visit.secretFor(JSON.stringify(['receipt', subject, stopped, cancelled]));
  return { stopped: String(stopped), cancelled: String(cancelled), receipt };
}

/** Nothing for a crafted link, which could otherwise claim a stop that never was. */
export function tallyIn(
  query: RequestParameters,
  visit: Visit,
  subject: string,
): Tally | undefined {
  const tally = {
    stopped: Number(query.get('stopped')),
    cancelled: Number(query.get('cancelled')),
  };
  const { receipt } = receiptOf(visit, subject, tally);
  return secretsMatch(query.get('receipt') ?? '', receipt) ? tally : undefined;
}

export function describeTally(move: 'suspend' | 'revoke', { stopped, cancelled }: Tally): string {
  const missions = `${move === 'suspend' ? 'Suspended' : 'Revoked'} ${counted(stopped, 'Mission')}`;
  if (cancelled > 0) return `${missions} and cancelled ${counted(cancelled, 'request')}.`;
  return stopped > 0 ? `${missions}.` : `${missions}: everything had stopped already.`;
}
