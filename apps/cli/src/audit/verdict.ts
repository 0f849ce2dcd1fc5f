import {
  findLineageFaults,
  type LineageFault,
  type MissionState,
  parseAuditExport,
  Refusal,
} from '@missionbound/core';
import { printable } from '../terminal/printable.js';
import { table } from '../terminal/table.js';
import { openSignedHeads } from './signed-heads.js';
import type { TrustedKey } from './trusted-keys.js';

type Fault = LineageFault | { code: 'malformed' | 'untrusted'; detail: string };

/** If verification fails, none of the export's content is printed, since it cannot be trusted. */
export type Verdict =
  | { valid: false; faults: Fault[] }
  | {
      valid: true;
      origin: string;
      tenant: string;
      kid: string;
      signed_at: string;
      missions: { id: string; state: MissionState; records: number }[];
    };

export async function judgeExport(text: string, keys: TrustedKey[]): Promise<Verdict> {
  let stage: 'malformed' | 'untrusted' = 'malformed';
  try {
    const { signed_heads, missions } = parseAuditExport(text);
    stage = 'untrusted';
    const signed = await openSignedHeads(signed_heads, keys);
    const faults = findLineageFaults(missions, signed);
    if (faults.length > 0) return { valid: false, faults };
    return {
      valid: true,
      origin: signed.iss,
      tenant: signed.tenant,
      kid: signed.kid,
      signed_at: new Date(signed.iat * 1000).toISOString(),
      missions: missions.map(({ record: { id, state }, log }) => ({
        id,
        state,
        records: log.length,
      })),
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { valid: false, faults: [{ code: stage, detail: error.message }] };
  }
}

export function describeVerdict(verdict: Verdict): string {
  if (!verdict.valid) {
    const line = (fault: Fault) =>
      'mission_id' in fault ? `${fault.mission_id}: ${fault.detail}` : fault.detail;
    return verdict.faults.map((fault) => printable(line(fault))).join('\n');
  }
  const { origin, tenant, kid, signed_at, missions } = verdict;
  const rows = missions.map(({ id, state, records }) => [id, state, records]);
  return [
    printable(`Verified. ${origin} signed this for the tenant ${tenant}, with the key ${kid}.`),
    `It is complete up to ${signed_at}, and says nothing of what happened later.`,
    '',
    table([['MISSION', 'STATE', 'LOG RECORDS'], ...rows]),
  ].join('\n');
}
