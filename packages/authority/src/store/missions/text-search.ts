import type { Queryable } from '@missionbound/platform';
import { GOAL_INDEX } from '../schema/search-indexes.js';
import { DOCUMENTED } from './columns.js';
import { inGoal, isIndexed, mayBeInGoal } from './goal-text.js';
import { conditionsOf, type Narrowed } from './search-conditions.js';

/** The most rows that each way looks up singly. */
const LOOKUPS = { newest: 3000, goals: 3000, filtered: 30_000 };

/**
 * Finds the ids of Missions whose goal contains a text. PostgreSQL cannot estimate how common a
 * text is, so several ways are tried in turn. Each gives an exact answer or none.
 */
export class TextSearch {
  private constructor(
    private readonly transaction: Queryable,
    private readonly text: string,
    private readonly filter: Narrowed,
    private readonly now: Date,
    private readonly indexed: boolean,
    private readonly lookups: typeof LOOKUPS,
  ) {}

  static async begin(
    transaction: Queryable,
    text: string,
    filter: Narrowed,
    now: Date,
    lookups = LOOKUPS,
  ) {
    // A scan of the table, or a bitmap that outgrows its memory, would split every goal again.
    // Compiling a statement or starting workers would take longer than it saves.
    const [server] = await transaction.query<{ indexed: boolean | null }>(
      `SELECT getdatabaseencoding() = 'UTF8' AND
           (SELECT indisvalid FROM pg_index WHERE indexrelid = to_regclass('${GOAL_INDEX}')) AS indexed,
         set_config('enable_seqscan', 'off', true),
         set_config('work_mem', '64MB', true), set_config('jit', 'off', true),
         set_config('max_parallel_workers_per_gather', '0', true),
         set_config('plan_cache_mode', 'force_custom_plan', true)`,
    );
    const indexed = server?.indexed === true && isIndexed(text);
    return new TextSearch(transaction, text, filter, now, indexed, lookups);
  }

  /** The newest `limit` matches, or all if there are fewer. */
  async newest(limit: number): Promise<string[]> {
    const recent = await this.amongNewest(this.lookups.newest, limit);
    if (recent) return recent;
    const goals = await this.someGoals();
    return goals.length < this.lookups.goals ? this.within(goals, limit) : this.farBack(limit);
  }

  /** Any `limit` matches, or all if there are fewer. */
  async any(limit: number): Promise<string[]> {
    const recent = await this.amongNewest(this.lookups.newest, limit);
    if (recent) return recent;
    const goals = await this.someGoals();
    const found = await this.within(goals, limit);
    return goals.length < this.lookups.goals || found.length === limit
      ? found
      : this.farBack(limit);
  }

  /** For a text that is in many goals, but not in enough of the newest that pass the filter. */
  private async farBack(limit: number): Promise<string[]> {
    const { filtered } = this.lookups;
    const { where, values } = conditionsOf(this.filter, this.now);
    const [beyond] = await this.ids(
      `SELECT id FROM ${DOCUMENTED} WHERE ${where} ORDER BY number DESC OFFSET ${filtered - 1} LIMIT 1`,
      values,
    );
    const found = beyond ? undefined : await this.amongNewest(filtered, limit);
    return found ?? this.amongAll(limit);
  }

  /** This suits a common text, or a filter that few Missions pass. */
  private async amongNewest(most: number, limit: number): Promise<string[] | undefined> {
    const { where, bind, values } = conditionsOf(this.filter, this.now);
    const [row] = await this.transaction.query<{ ids: string[]; more: boolean }>(
      `WITH newest AS MATERIALIZED (
         SELECT id FROM ${DOCUMENTED} WHERE ${where} ORDER BY number DESC LIMIT ${most})
       SELECT (SELECT count(*) FROM newest) = ${most} AS more, ARRAY(
         SELECT id FROM newest WHERE ${this.matches('newest', bind)} LIMIT ${bind(limit)}) AS ids`,
      values,
    );
    return row?.more && row.ids.length < limit ? undefined : row?.ids;
  }

  /** This suits a rare text. The goals may be of any tenant. */
  private someGoals(): Promise<string[]> {
    const values: string[] = [];
    const bind = (value: string) => `$${values.push(value)}`;
    const likely = this.indexed ? mayBeInGoal(this.text, bind) : 'true';
    return this.ids(
      `SELECT id FROM mission_documents WHERE ${likely} AND ${inGoal(this.text, bind)}
       LIMIT ${this.lookups.goals}`,
      values,
    );
  }

  /** The sum keeps PostgreSQL from walking the ordered index in search of these few. */
  private within(ids: string[], limit: number): Promise<string[]> {
    const { where, bind, values } = conditionsOf({ ...this.filter, ids }, this.now);
    return this.ids(
      `SELECT id FROM ${DOCUMENTED} WHERE ${where} ORDER BY number + 0 DESC LIMIT ${bind(limit)}`,
      values,
    );
  }

  /**
   * `IS TRUE` has the likely goals put in a hash table once, where a join would look each Mission
   * up. The `OFFSET` leaves the text's own test for last, so that it stops with the page.
   */
  private amongAll(limit: number): Promise<string[]> {
    const { where, bind, values } = conditionsOf(this.filter, this.now);
    const likely = (this.indexed ? mayBeInGoal : inGoal)(this.text, bind);
    return this.ids(
      `SELECT id FROM (
         SELECT id FROM ${DOCUMENTED} WHERE ${where}
           AND (id IN (SELECT unnest(ARRAY(SELECT id FROM mission_documents WHERE ${likely})))) IS TRUE
         ORDER BY number DESC OFFSET 0) AS likely
       WHERE ${this.matches('likely', bind)} LIMIT ${bind(limit)}`,
      values,
    );
  }

  private matches(table: string, bind: (value: string) => string): string {
    return `(SELECT ${inGoal(this.text, bind)} FROM mission_documents WHERE id = ${table}.id)`;
  }

  private async ids(sql: string, values: unknown[]): Promise<string[]> {
    return (await this.transaction.query<{ id: string }>(sql, values)).map(({ id }) => id);
  }
}
