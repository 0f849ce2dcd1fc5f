import {
  type AuditRecord,
  type CallCause,
  type CredentialWords,
  type DecisionWords,
  describeCredential,
  describeDecision,
  describeEvent,
  describeMoney,
  describeRefusal,
  isJsonObject,
  type JsonObject,
  type LineageMember,
  type LoggedVersion,
  type Reservation,
} from '@missionbound/core';
import { isService } from '@missionbound/oauth';
import { quoted } from '../terminal/table.js';

interface Context {
  mission: LoggedVersion;
  lineage: LineageMember[];
  /** What has become of the record's reservation. */
  state?: Reservation['state'];
  /** The name of each sub-agent and service, by its key. */
  names: Map<string, string>;
}

type Parts = (string | false | null | undefined)[];

const SIDES = { came: 'Adds', changed: 'Changes', went: 'Removes' };

const CAUSES: Record<CallCause, string> = {
  catalog: 'Held by the catalog',
  rule: 'Held by a rule',
  trifecta: 'Held by the trifecta',
};

const joined = (parts: Parts, separator: string) => parts.filter(Boolean).join(separator);
const nameOf = (act: JsonObject) => quoted(String(act.sub));

/** What the console's timeline says of a record, followed by the ids that an operator may need. */
export function detailsOf(record: AuditRecord, context: Context): string {
  const decision = describeDecision(record, context.lineage, context.state);
  const credential = describeCredential(record, context.mission.disclosure);
  const parts =
    (decision && decisionParts(record, decision)) ??
    (credential && credentialParts(record, credential)) ??
    eventParts(record, context);
  const marks = record.marks_set && `Marks set: ${record.marks_set.join(', ')}`;
  return joined([...parts, marks, particularsOf(record, context)], '; ');
}

/** Adds the sub-agent or service that a record introduces, if it has one. */
export function noteActorName({ credential, actor }: AuditRecord, names: Context['names']): void {
  if (actor.act && isJsonObject(credential) && credential.new_actor) {
    names.set(String(credential.jkt), nameOf(actor.act));
  }
}

function decisionParts({ decision }: AuditRecord, words: DecisionWords): Parts {
  const what = joined([words.action ?? quoted(decision?.action ?? ''), words.amount], ', ');
  return [`${words.verdict}: ${what}`, words.settlement, words.why];
}

function credentialParts({ actor: { act } }: AuditRecord, words: CredentialWords): Parts {
  const { kind, allows, delegates, delegated, onward, validity, workload, jkt } = words;
  const issued = workload ? `${kind} issued to ${workload}` : `${kind} issued`;
  return [
    delegates && act && joined([delegationTo(act), delegated], ': '),
    joined([issued, allows], ': '),
    onward,
    jkt ? `${validity}, with key ${jkt.slice(0, 8)}` : validity,
  ];
}

function delegationTo(act: JsonObject): string {
  const giver = isJsonObject(act.act) ? nameOf(act.act) : 'the agent';
  return `${isService(act) ? 'Passed on' : 'Delegated'} by ${giver} to ${nameOf(act)}`;
}

function eventParts(record: AuditRecord, { mission, names }: Context): Parts {
  const { event_type, reservation, key, call, tool } = record;
  const { title, difference } = describeEvent(record, mission);
  const evicted =
    event_type === 'mission.actor-revoked' &&
    `${names.get(key?.id ?? '') ?? 'one key'}, and any below it`;
  const called =
    call && joined([call.action_wording, call.spend && describeMoney(call.spend)], ', ');
  return [
    joined(
      [
        title,
        reservation && describeMoney(reservation),
        evicted,
        called,
        tool && quoted(tool.name),
      ],
      ': ',
    ),
    call && CAUSES[call.cause],
    describeRefusal(record),
    ...difference.map(([side, text]) => `${SIDES[side]}: ${text}`),
  ];
}

function particularsOf(record: AuditRecord, { mission }: Context): string {
  const { reason } = describeEvent(record, mission);
  const { event_type, key, actor, superseded_by, evidence_id } = record;
  const particulars = [
    event_type === 'mission.proposed' && record.mission.id,
    isJsonObject(actor.act) && `actor ${nameOf(actor.act)}`,
    key && `key ${key.id}`,
    event_type === 'mission.superseded' && `successor ${superseded_by}`,
    evidence_id && `evidence ${evidence_id}`,
    reason && `reason ${quoted(reason)}`,
  ];
  return joined(particulars, ', ');
}
