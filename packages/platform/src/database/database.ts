import { sha256 } from '@missionbound/core';
import { OAuthError, Unavailable } from '@missionbound/oauth';
import pg from 'pg';
import { type DatabasePoolConfig, databasePoolSchema } from '../config/database-pool-config.js';
import type { Connection } from './connection.js';
import { Connector } from './connector.js';
import { holdingTransaction } from './open-transaction.js';

/** What both the pool and a transaction can do. Pass values as parameters, never in the text. */
export interface Queryable {
  query<Row extends object = never>(sql: string, values?: unknown[]): Promise<Row[]>;
  /** A statement with no result. A transaction goes on at once, and fails at its end if this did. */
  write(sql: string, values?: unknown[]): Promise<void>;
}

/** SQLSTATE classes that mean "not now": connection, conflict, resources, lock, shutdown. */
const TRANSIENT = /^(08|25006|25P03|40|53|55P03|57|58)/;
const NUL_IN_TEXT = /^(22021|22P05)$/;

export function schemaName(namespace: string, name: string): string {
  return `${namespace}_${name}`;
}

/** One PostgreSQL schema, through a pool of its own. */
export class Database implements Queryable {
  readonly connector: Connector;
  private readonly pool: pg.Pool;
  private readonly statementNames = new Map<string, string>();

  constructor(
    readonly url: string,
    readonly schema: string,
    config: DatabasePoolConfig = databasePoolSchema.parse({}),
  ) {
    this.connector = new Connector(url, schema, config);
    // An idle connection that breaks just leaves the pool.
    this.pool = new pg.Pool(this.connector.main).on('error', () => {});
  }

  async query<Row extends object = never>(sql: string, values?: unknown[]): Promise<Row[]> {
    const client = await this.connect();
    let broken = true;
    try {
      const run = () => this.run<Row>(client, sql, values);
      const rows = await (client.pooled ? inOwnTransaction(client, run) : run());
      broken = false;
      return rows;
    } finally {
      client.release(broken);
    }
  }

  async write(sql: string, values?: unknown[]): Promise<void> {
    await this.query(sql, values);
  }

  /** Commits if `work` returns, and rolls back if it throws. Inside it, use only `transaction`, and call no peer. */
  transaction<T>(work: (transaction: Queryable) => Promise<T>): Promise<T> {
    return this.readThenWork(async () => {}, work);
  }

  /**
   * A transaction whose first reads leave with its BEGIN, to save a round trip. They must not write.
   * `settings` holds `SET LOCAL` statements, each with its semicolon.
   */
  async readThenWork<Found, T>(
    read: (transaction: Queryable) => Promise<Found>,
    work: (transaction: Queryable, found: Found) => Promise<T>,
    settings?: string,
  ): Promise<T> {
    const client = await this.connect();
    const statements: Promise<unknown>[] = [];
    const query = <Row extends object>(sql: string, values?: unknown[]) => {
      sendTogether(client);
      const sent = this.run<Row>(client, sql, values);
      statements.push(sent);
      return sent;
    };
    const write = async (sql: string, values?: unknown[]) => {
      query(sql, values).catch(() => {});
    };

    let broken = false;
    try {
      sendTogether(client);
      const begun = client.begin(settings).catch(throwTranslated);
      begun.catch(() => {});
      statements.push(begun);
      const found = await holdingTransaction(() => read({ query, write }));
      // The BEGIN is awaited, since a write that followed a failed one would commit by itself.
      await begun;
      const result = await holdingTransaction(() => work({ query, write }, found));
      // After any statement that failed, PostgreSQL turns this into a rollback.
      await write('COMMIT');
      await Promise.all(statements);
      return result;
    } catch (error) {
      // A pooler may give the session away at a COMMIT, so nothing is sent behind one.
      await Promise.allSettled(statements);
      await client.query('ROLLBACK').catch(() => {
        broken = true;
      });
      // The first failed statement's error says more than "transaction aborted" does.
      if (isAftermath(error)) await Promise.all(statements);
      throw error;
    } finally {
      client.release(broken);
    }
  }

  close(): Promise<void> {
    return this.pool.end().finally(() => this.connector.close());
  }

  private async connect(): Promise<Connection & pg.PoolClient> {
    try {
      return (await this.pool.connect()) as Connection & pg.PoolClient;
    } catch (error) {
      throw translateError(error);
    }
  }

  private async run<Row>(client: Connection, text: string, values?: unknown[]) {
    const name = values && !client.pooled ? this.nameOf(text) : undefined;
    try {
      const { rows } = await client.query({ name, text, values });
      return rows as Row[];
    } catch (error) {
      throw translateError(error);
    }
  }

  /** A named statement is parsed once for each connection. */
  private nameOf(text: string): string {
    const name = this.statementNames.get(text) ?? sha256(text);
    this.statementNames.set(text, name);
    return name;
  }
}

/** Statements that are sent in one turn of the event loop leave in one packet. */
function sendTogether({ connection: { stream } }: Connection): void {
  stream.cork();
  process.nextTick(() => stream.uncork());
}

/** Behind a pooler only a transaction has our settings. This one costs no further round trip. */
async function inOwnTransaction<T>(client: Connection, run: () => Promise<T>): Promise<T> {
  sendTogether(client);
  const steps = [
    client.begin().catch(throwTranslated),
    run(),
    client.query('COMMIT').catch(throwTranslated),
  ] as const;
  // Leaving before the COMMIT is answered would make the pooler close its own connection.
  await Promise.allSettled(steps);
  const [, result] = await Promise.all(steps);
  return result;
}

export function throwTranslated(error: unknown): never {
  throw translateError(error);
}

const isAftermath = (error: unknown) => error instanceof pg.DatabaseError && error.code === '25P02';

export function translateError(error: unknown): unknown {
  if (!(error instanceof pg.DatabaseError) || TRANSIENT.test(error.code ?? '')) {
    return new Unavailable('The database', error);
  }
  return NUL_IN_TEXT.test(error.code ?? '')
    ? new OAuthError('invalid_request', 'The request contains U+0000')
    : error;
}
