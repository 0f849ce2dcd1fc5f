import type { Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { AuthorityDatabase } from '../../store/schema/authority-database.js';

export const keyRecordSchema = z.object({
  key: z.string().describe('A JWK thumbprint, or `x5t:` and that of a certificate.'),
  first_used_at: z.string(),
  replaces: z.string().nullable(),
});
type KeyRecord = z.infer<typeof keyRecordSchema>;

/** The keys to which a Mission's credentials have been bound. */
@Injectable()
export class KeyHistory {
  constructor(private readonly database: AuthorityDatabase) {}

  /** Gives whether the key is new to the Mission. */
  async add(
    transaction: Queryable,
    missionId: string,
    key: string,
    replaces: string | undefined,
    now: Date,
  ): Promise<boolean> {
    const rows = await transaction.query(
      `INSERT INTO mission_keys (mission_id, key, replaces, first_used_at) VALUES ($1, $2, $3, $4)
       ON CONFLICT DO NOTHING RETURNING 1`,
      [missionId, key, replaces, now],
    );
    return rows.length > 0;
  }

  /** Oldest first. */
  async of(missionId: string): Promise<KeyRecord[]> {
    const rows = await this.database.query<
      Omit<KeyRecord, 'first_used_at'> & { first_used_at: Date }
    >(
      'SELECT key, first_used_at, replaces FROM mission_keys WHERE mission_id = $1 ORDER BY number',
      [missionId],
    );
    return rows.map((row) => ({ ...row, first_used_at: row.first_used_at.toISOString() }));
  }
}
