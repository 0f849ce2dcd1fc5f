import type { AuditEntry } from '@missionbound/core';
import type { Mission } from './mission.js';

/** Something to record in a Mission's audit log. `mission` is the Mission after the event. */
export interface AuditEvent
  extends Pick<
    AuditEntry,
    | 'event_type'
    | 'actor'
    | 'prior_state'
    | 'reason'
    | 'initiated_by'
    | 'key'
    | 'tool'
    | 'refusal'
    | 'erasure'
    | 'decision'
    | 'call'
    | 'reservation'
    | 'marks_set'
  > {
  evidence_id?: string;
  mission: Mission;
  credential?: { jti: string; exp?: number; parent_jti?: string; txn?: string };
  /** An id by which `AuditLog.recorded` recognises a repeat, as it does by a credential's `jti`. */
  once?: string;
}
