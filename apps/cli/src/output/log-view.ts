import {
  type AuditRecord,
  describeDecision,
  describeMoney,
  isJsonObject,
  type LineageMember,
  type Reservation,
} from '@missionbound/core';
import { quoted, table } from './table.js';

export interface LoggedMission extends LineageMember {
  log: AuditRecord[];
}

const SETTLEMENTS = new Map<string, { state: Reservation['state']; title: string }>([
  ['reservation.committed', { state: 'committed', title: 'Spending confirmed' }],
  ['reservation.released', { state: 'released', title: 'Spending released' }],
]);

/** The logs of a whole lineage as one table, oldest first. */
export function logTable(lineage: LoggedMission[]): string {
  const entries = lineage.flatMap(timed).sort((left, right) => left.at - right.at);
  const states = new Map<string | undefined, Reservation['state']>();
  for (const { record } of entries) {
    const settled = SETTLEMENTS.get(record.event_type);
    if (settled) states.set(record.reservation?.id, settled.state);
  }
  const rows = entries.map(({ record, mission }) => {
    const { sequence, timestamp, event_type, new_state, actor, initiated_by, reservation } = record;
    const version = mission.activated_at ? mission.generation : 'proposal';
    const by = [actor.sub, actor.client_id].filter(Boolean).join(' via ') || initiated_by;
    const state = reservation && (states.get(reservation.id) ?? 'reserved');
    const details = [spendingIn(record, lineage, state), particularsOf(record)];
    return [
      version,
      sequence,
      timestamp,
      event_type,
      new_state,
      by,
      details.filter(Boolean).join('; '),
    ];
  });
  return table([['VERSION', '#', 'TIME', 'EVENT', 'STATE', 'BY', 'DETAILS'], ...rows]);
}

/** Clocks differ, so a record counts as no later than the next one of its log, as in the console. */
function timed(mission: LoggedMission) {
  let at = Infinity;
  const newestFirst = mission.log.toReversed().map((record) => {
    at = Math.min(at, Date.parse(record.timestamp));
    return { record, mission, at };
  });
  return newestFirst.reverse();
}

function spendingIn(
  record: AuditRecord,
  lineage: LineageMember[],
  state?: Reservation['state'],
): string | undefined {
  const { event_type, reservation, decision } = record;
  const settled = SETTLEMENTS.get(event_type);
  if (settled && reservation) return `${settled.title}: ${describeMoney(reservation)}`;
  const words = describeDecision(record, lineage, state);
  if (!words) return undefined;
  const what = [words.action ?? quoted(decision?.action ?? ''), words.amount].filter(Boolean);
  return [`${words.verdict}: ${what.join(', ')}`, words.standing, words.why]
    .filter(Boolean)
    .join('; ');
}

function particularsOf(record: AuditRecord): string {
  const { event_type, mission, credential, key, actor, superseded_by, evidence_id, reason } =
    record;
  const particulars = [
    event_type === 'mission.proposed' && mission.id,
    isJsonObject(credential) && `${credential.type} for ${credential.scope || 'no action'}`,
    isJsonObject(actor.act) && `actor ${quoted(String(actor.act.sub))}`,
    isJsonObject(key) && `key ${key.id}`,
    event_type === 'mission.superseded' && `successor ${superseded_by}`,
    evidence_id && `evidence ${evidence_id}`,
    reason && `reason ${quoted(reason)}`,
  ];
  return particulars.filter(Boolean).join(', ');
}
