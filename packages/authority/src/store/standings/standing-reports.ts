import type { StandingReport } from '@missionbound/authority-client';
import type { Queryable } from '@missionbound/platform';
import type { Accounts } from '../../model/mission/standing.js';

/** A report that was newer than the stored one, with what it replaced. */
interface StoredReport extends StandingReport {
  before: Pick<StandingReport, 'version' | 'groups'>;
}

type Earlier = Pick<StandingReport, 'kind' | 'id' | 'version' | 'groups'>;
const keyOf = ({ kind, id }: Earlier) => `${kind} ${id}`;

/** Stores the reports that are news, and gives them. The caller holds the lock on the standings. */
export async function storeReports(
  transaction: Queryable,
  { issuer, tenant }: Accounts,
  reporter: string,
  reports: StandingReport[],
): Promise<StoredReport[]> {
  const rows = await transaction.query<Earlier>(
    `SELECT kind, id, version::float8, groups FROM standings
     WHERE id = ANY ($4) AND tenant = $1 AND issuer = $2 AND reporter = $3`,
    [tenant, issuer, reporter, reports.map(({ id }) => id)],
  );
  const earlier = new Map(rows.map((row) => [keyOf(row), row]));
  const news = reports
    .map((report) => ({
      ...report,
      before: earlier.get(keyOf(report)) ?? { version: 0, groups: [] },
    }))
    .filter(({ version, before }) => version > before.version);
  await transaction.write(
    `INSERT INTO standings (id, kind, tenant, issuer, reporter, blocked, groups, version)
     SELECT DISTINCT ON (id, kind) id, kind, $1, $2, $3, blocked, groups, version
     FROM json_to_recordset($4) AS (id text, kind text, blocked boolean, groups text[], version bigint)
     ORDER BY id, kind, version DESC
     ON CONFLICT (id, kind, tenant, issuer, reporter) DO UPDATE
       SET blocked = excluded.blocked, groups = excluded.groups, version = excluded.version`,
    [tenant, issuer, reporter, JSON.stringify(news)],
  );
  return news;
}
