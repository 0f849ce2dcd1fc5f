import { randomId } from '@missionbound/oauth';
import type { Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { Mission } from '../../model/mission/mission.js';
import type { Sector } from '../../model/mission/sectors.js';
import { AuthorityDatabase } from '../../store/schema/authority-database.js';

export interface MissionAlias {
  id: string;
  mission_id: string;
  audience: string;
  /** No token carries the alias past this time. An audience's own id lasts as long as the Mission. */
  expires_at: Date | null;
}

/** An id counts as live a little longer, for receivers whose clocks run behind. */
const OUTLASTS = `expires_at > $2::timestamptz - interval '5 minutes'`;

/** The map from pairwise ids to real ones. Old logs must stay resolvable, so only retention prunes it. */
@Injectable()
export class Aliases {
  constructor(private readonly database: AuthorityDatabase) {}

  /** The caller holds the Mission's lock, so that a stop sees every id that was given out before it. */
  async ofMission(
    transaction: Queryable,
    missionId: string,
    audience: string,
    credential?: { jti: string; until: Date },
  ): Promise<MissionAlias> {
    const [alias] = await transaction.query<MissionAlias>(
      `INSERT INTO mission_aliases (id, mission_id, audience, credential_id, expires_at)
       VALUES ($1, $2, $3, $4, $5)
       ON CONFLICT (mission_id, audience, credential_id) DO UPDATE SET audience = excluded.audience
       RETURNING id, mission_id, audience, expires_at`,
      [randomId('msn'), missionId, audience, credential?.jti ?? '', credential?.until],
    );
    if (!alias) throw new Error('An alias was not stored');
    return alias;
  }

  /** The user as a sector knows them, in every Mission. */
  async subjectAt(transaction: Queryable, mission: Mission, sector: Sector): Promise<string> {
    const { issuer, tenant, subject } = mission;
    if (subject === null) throw new Error(`${mission.id} has no user`);
    if (sector.subject === 'public') return subject;
    const key = [issuer, tenant, subject, sector.audience];
    // This is not one upsert, because its row lock would make the user's Missions wait for each
    // other.
    await transaction.query(
      `INSERT INTO subject_aliases (issuer, tenant, subject, audience, id) VALUES ($1, $2, $3, $4, $5)
       ON CONFLICT DO NOTHING`,
      [...key, randomId('usr')],
    );
    const [alias] = await transaction.query<{ id: string }>(
      'SELECT id FROM subject_aliases WHERE (issuer, tenant, subject, audience) = ($1, $2, $3, $4)',
      key,
    );
    if (!alias) throw new Error('An alias was not stored');
    return alias.id;
  }

  async subjectsAt(
    { issuer, tenant, subject }: { issuer: string; tenant: string; subject: string },
    audiences: string[],
  ): Promise<string[]> {
    const rows = await this.database.query<{ id: string }>(
      `SELECT id FROM subject_aliases
       WHERE (issuer, tenant, subject) = ($1, $2, $3) AND audience = ANY ($4)`,
      [issuer, tenant, subject, audiences],
    );
    return rows.map(({ id }) => id);
  }

  async live(
    transaction: Queryable,
    missionId: string,
    audience: string,
    now: Date,
  ): Promise<string[]> {
    const rows = await transaction.query<{ id: string }>(
      `SELECT id FROM mission_aliases WHERE mission_id = $1 AND audience = $3
       AND (expires_at IS NULL OR ${OUTLASTS})`,
      [missionId, now, audience],
    );
    return rows.map(({ id }) => id);
  }

  /** Counts the live ids that were each made for one token, by Mission. */
  async countLive(
    transaction: Queryable,
    missionIds: string[],
    now: Date,
  ): Promise<Map<string, number>> {
    const rows = await transaction.query<{ mission_id: string; count: number }>(
      `SELECT mission_id, count(*)::integer FROM mission_aliases
       WHERE mission_id = ANY ($1) AND ${OUTLASTS} GROUP BY mission_id`,
      [missionIds, now],
    );
    return new Map(rows.map(({ mission_id, count }) => [mission_id, count]));
  }

  async findMission(id: string): Promise<MissionAlias | undefined> {
    const [alias] = await this.database.query<MissionAlias>(
      'SELECT id, mission_id, audience, expires_at FROM mission_aliases WHERE id = $1',
      [id],
    );
    return alias;
  }

  async findSubject(id: string, tenant: string) {
    const [alias] = await this.database.query<{
      issuer: string;
      subject: string;
      audience: string;
    }>('SELECT issuer, subject, audience FROM subject_aliases WHERE id = $1 AND tenant = $2', [
      id,
      tenant,
    ]);
    return alias;
  }
}
