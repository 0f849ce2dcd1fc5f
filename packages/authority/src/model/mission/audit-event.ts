import type { AuditEntry } from '@missionbound/core';
import type { Mission } from './mission.js';

/** Something that happened to a Mission, which is given as it stands afterwards. */
export interface AuditEvent
  extends Pick<
    AuditEntry,
    | 'event_type'
    | 'actor'
    | 'prior_state'
    | 'reason'
    | 'initiated_by'
    | 'key'
    | 'decision'
    | 'reservation'
  > {
  evidence_id?: string;
  mission: Mission;
  credential?: { jti: string };
  /** Like a credential's `jti`, an id by which `recorded` knows a repeat. */
  once?: string;
}
