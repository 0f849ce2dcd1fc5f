import {
  type AuthorizationDetail,
  actionsOf,
  authorityHash,
  resourcesOf,
} from '@missionbound/core';
import type { Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { DerivationCall, Permit } from '../../model/gate/judge.js';
import { AuditLog, type Happening } from '../../store/audit/audit-log.js';
import { MissionStore } from '../../store/missions/mission-store.js';
import { ActorStore } from '../actors/actor-store.js';
import { KeyHistory } from '../actors/key-history.js';
import { Audiences, type Projection } from '../pairwise/audiences.js';

/** A call that the gate has let through. */
export interface Passage extends Permit {
  call: DerivationCall;
  /** False for a call that was sent again. */
  first: boolean;
  /** Whether it moved a counter of its Mission. */
  counted: boolean;
  /** Set once it is recorded, if its audience gets pairwise ids. */
  projection?: Projection;
}

/** Writes all that a batch of credentials leaves behind, in the gate's transaction. */
@Injectable()
export class Issuance {
  constructor(
    private readonly store: MissionStore,
    private readonly audit: AuditLog,
    private readonly audiences: Audiences,
    private readonly keys: KeyHistory,
    private readonly actors: ActorStore,
  ) {}

  async record(transaction: Queryable, passages: Passage[], now: Date): Promise<void> {
    const happenings: Happening[] = [];
    for (const passage of passages) {
      const { mission, sector, call, exp, first } = passage;
      if (sector) {
        passage.projection = await this.audiences.project(transaction, mission, sector, {
          ...call.credential,
          exp,
        });
      }
      if (!first) continue;
      const newActor =
        call.act &&
        call.hop &&
        (await this.actors.add(transaction, mission.lineage_id, call.act, call.hop, now));
      if (passage.counted) await this.store.saveUses(transaction, mission);
      happenings.push(
        ...(await this.keyChange(transaction, passage, now)),
        issued(passage, newActor),
      );
    }
    await this.audit.append(transaction, happenings, now);
  }

  /** The key of a first response is in the history, but is no news for the log. */
  private async keyChange(
    transaction: Queryable,
    passage: Passage,
    now: Date,
  ): Promise<Happening[]> {
    const { new_key, credential, with_approved, hop } = passage.call;
    const id = hop?.by ?? credential.jkt;
    if (!new_key || !id) return [];
    const key = { id, replaces: new_key.replaces };
    const added = await this.keys.add(transaction, passage.mission.id, key.id, key.replaces, now);
    // AAuth has no first response, and each auth token's own record names its key.
    const unremarkable = with_approved || credential.type === 'aauth_token';
    if (!key.replaces && (!added || unremarkable)) return [];
    return [{ ...common(passage), event_type: key.replaces ? 'key.rotated' : 'key.added', key }];
  }
}

function common({ mission, call }: Passage) {
  const actor = { client_id: call.client_id, sub: call.subject, act: call.act ?? null };
  return { mission, actor, prior_state: mission.state };
}

const summaryOf = (entries: AuthorizationDetail[]) => ({
  resources: resourcesOf(entries),
  scope: actionsOf(entries).join(' '),
});

function issued(passage: Passage, newActor: boolean | undefined): Happening {
  const { call, entries, onward, ceiling, exp, despite } = passage;
  const credential = {
    ...{ ...call.credential, exp, despite },
    issuer: call.issuer,
    audience: call.audience,
    parent_jti: call.parent?.jti,
    ...summaryOf(entries),
    authority_hash: authorityHash(entries),
    onward: onward && summaryOf(onward),
    // A sub-agent's grant may hold more than its first token, which opens only this server's APIs.
    delegated: ceiling && { ...summaryOf(ceiling), authority_hash: authorityHash(ceiling) },
    new_actor: newActor || undefined,
  };
  return { ...common(passage), event_type: 'credential.issued', credential };
}
