import type { Queryable } from '@missionbound/platform';

/** Makes the transactions of every replica that name the same lock take turns. */
export async function takeLock(transaction: Queryable, name: string): Promise<void> {
  await transaction.query(
    'SELECT pg_advisory_xact_lock(hashtextextended(current_schema() || $1::text, 0))',
    [name],
  );
}
