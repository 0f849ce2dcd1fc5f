import { Clock } from '@missionbound/oauth';
import { Logger, Metrics, type Queryable, Scheduler } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { Registry } from '../../registry/registry.js';
import { ofTenant } from '../../store/audit/log-conditions.js';
import { LogNumbering } from '../../store/audit/log-numbering.js';
import { AuthorityDatabase } from '../../store/schema/authority-database.js';
import { type NewLeaf, type Tree, TreeStore } from './tree-store.js';

/** How many records of the tenant's log one transaction follows. */
const WINDOW = 2000;

// Anyone can make a proposal that no user opens, and a leaf is kept for ever, so those get none.
const HEADS = `
  SELECT id AS mission_id, lineage_id AS lineage, audit_sequence AS sequence, audit_hash AS hash, issuer
  FROM missions
  WHERE audit_hash IS NOT NULL AND (subject IS NOT NULL OR activated_at IS NOT NULL OR id <> lineage_id)`;

const MOVED_HEADS = `${HEADS} AND id = ANY ($2) AND audit_hash IS DISTINCT FROM (
    SELECT leaf::json ->> 'hash' FROM merkle_leaves
    WHERE tenant = $1 AND mission_id = missions.id ORDER BY index DESC LIMIT 1)
  ORDER BY number`;

/**
 * Follows each tenant's log, and appends a leaf for every chain whose head has moved. The leaves
 * commit with the place in that log, so a crash or a second replica neither skips nor repeats one.
 */
@Injectable()
export class TreeGrowth {
  private readonly tenants: string[];

  constructor(
    private readonly database: AuthorityDatabase,
    private readonly numbering: LogNumbering,
    private readonly trees: TreeStore,
    private readonly clock: Clock,
    { settings, issuers }: Registry,
    scheduler: Scheduler,
    metrics: Metrics,
    logger: Logger,
  ) {
    this.tenants = [...new Set(settings.merkle_log.tenants)];
    const intervalMs = settings.merkle_log.interval_seconds * 1000;
    for (const tenant of this.tenants) {
      if (!issuers.some(({ tenants }) => tenants.includes(tenant))) {
        logger.warn('a Merkle log is kept for a tenant that no server has', { tenant });
      }
      scheduler.every(`grow the Merkle log of ${tenant}`, intervalMs, () => this.round(tenant));
    }
    const help = 'The age of the next record that the Merkle log has to take in.';
    metrics.gauge('merkle_log_lag_seconds', help, ['tenant'], () =>
      Promise.all(
        this.tenants.map(async (tenant) => ({
          labels: { tenant },
          value: await this.lagOf(tenant),
        })),
      ),
    );
  }

  /** Gives whether more records wait. */
  async round(tenant: string): Promise<boolean> {
    if (!(await this.nextRecord(tenant))) return false;
    return this.database.transaction(async (transaction) => {
      const tree = await this.trees.lock(transaction, tenant);
      const records = await this.recordsAfter(tree, WINDOW, transaction);
      const log_position = records.at(-1)?.position;
      if (log_position === undefined) return false;
      const chains = [...new Set(records.map(({ source }) => source))];
      const leaves = await transaction.query<NewLeaf>(MOVED_HEADS, [tenant, chains]);
      await this.trees.append(transaction, { ...tree, log_position }, leaves);
      return records.length === WINDOW;
    });
  }

  /**
   * Appends a lineage's last heads in the transaction that removes it. A tree that is turned off
   * gets them too, or its witness would later take the removal for a loss.
   */
  async noteRemoval(transaction: Queryable, tenant: string, lineageId: string): Promise<void> {
    const tree = await this.trees.lock(transaction, tenant);
    if (tree.size === 0 && !this.tenants.includes(tenant)) return;
    const sql = `${HEADS} AND lineage_id = $1 ORDER BY number`;
    const heads = await transaction.query<NewLeaf>(sql, [lineageId]);
    const leaves = heads.map((head): NewLeaf => ({ ...head, removed: true }));
    await this.trees.append(transaction, tree, leaves);
  }

  private async lagOf(tenant: string): Promise<number> {
    const next = await this.nextRecord(tenant);
    return next ? this.clock.secondsSince(next.at) : 0;
  }

  private async nextRecord(tenant: string) {
    await this.numbering.advance();
    const [next] = await this.recordsAfter(await this.trees.read(tenant), 1, this.database);
    return next;
  }

  private recordsAfter({ tenant, log_position }: Tree, limit: number, on: Queryable) {
    return on.query<{ position: string; source: string; at: Date }>(
      `SELECT position, source, at FROM tenant_log AS log
       WHERE ${ofTenant('$1')} AND position > $2 ORDER BY position LIMIT $3`,
      [tenant, log_position, limit],
    );
  }
}
