import type { Queryable } from '@missionbound/platform';

/** Runs the transactions that name the same lock one after another, across replicas. */
export async function takeLock(transaction: Queryable, name: string): Promise<void> {
  await transaction.query(
    'SELECT pg_advisory_xact_lock(hashtextextended(current_schema() || $1::text, 0))',
    [name],
  );
}
