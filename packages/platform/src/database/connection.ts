import { randomBytes } from 'node:crypto';
import type { Socket } from 'node:net';
import pg from 'pg';

/** How many characters at the end of `application_name` tell one connection from another. */
export const TAG_LENGTH = 12;
const MOST_NAME_LENGTH = 62 - TAG_LENGTH;
const READ_ONLY_PARAMETERS = ['default_transaction_read_only', 'in_hot_standby'];
const IS_READ_ONLY = 'SHOW transaction_read_only';

/** What each of our statements relies on. */
export interface Session {
  name: string;
  parameters: Record<string, string>;
  /** The URL says that a pooler is in the way. */
  pooled: boolean;
}

/**
 * A connection to a server that takes writes. It sends no settings at start-up, where PgBouncer
 * refuses them and a URL's `options` would replace them.
 */
export class Connection extends pg.Client {
  readonly tag = randomBytes(TAG_LENGTH / 2).toString('hex');
  /** Each transaction may get another server session, so nothing may outlast a transaction. */
  pooled = false;
  private setLocally = '';
  // The driver has these, but does not declare them.
  declare readonly processID: number;
  declare readonly readyForQuery?: boolean;

  get bytesRead(): number {
    return (this.connection.stream as Socket).bytesRead;
  }

  /** It expects no answer, and has no transaction open. */
  get isIdle(): boolean {
    return this.readyForQuery === true && this.getTransactionStatus() === 'I';
  }

  async prepare({ name, parameters, pooled }: Session): Promise<void> {
    // The transaction is left open on a read-only server, so that a pooler gives that session up too.
    const answer = await this.query(
      "BEGIN; SELECT pg_backend_pid() AS pid, current_setting('transaction_read_only') AS read_only",
    );
    const server = [answer].flat().at(-1)?.rows[0];
    if (server.read_only !== 'off') throw readOnly();
    this.leaveOnceReadOnly();

    // A pooler makes up the process id. Trusting the URL alone could leak our schema to its other clients.
    this.pooled = pooled || server.pid !== this.processID;
    const application_name = `${name.slice(0, MOST_NAME_LENGTH)} ${this.tag}`;
    const set = (scope: string) =>
      Object.entries({ ...parameters, application_name })
        .map(([key, value]) => `SET ${scope} ${key} = ${pg.escapeLiteral(value)};`)
        .join('');
    if (this.pooled) this.setLocally = set('LOCAL');
    await this.query(`${this.pooled ? '' : set('SESSION')}COMMIT`);
  }

  async begin(settings = ''): Promise<void> {
    const opening = `BEGIN;${settings}`;
    await (this.pooled ? this.adoptTransaction(opening) : this.query(opening));
  }

  /** Behind a pooler, gives our settings to the open transaction, and checks the server that it got. */
  async adoptTransaction(opening = ''): Promise<void> {
    const results = [await this.query(opening + this.setLocally + IS_READ_ONLY)].flat();
    if (results.at(-1)?.rows[0].transaction_read_only !== 'off') throw this.leave();
  }

  /** Fails what is in progress, even if its answer has arrived, and leaves the pool. */
  drop(reason: Error): void {
    if (this.getTransactionStatus()) this.connection.emit('error', reason);
    this.connection.stream.destroy(reason);
  }

  override end(): Promise<void>;
  override end(callback: (error: Error) => void): void;
  override end(callback?: (error: Error) => void): Promise<void> | void {
    // A silent server never closes its side, which would keep the process alive.
    const { stream } = this.connection;
    stream.once('finish', () => stream.destroy());
    return callback ? super.end(callback) : super.end();
  }

  /** The server reports its demotion ahead of an answer's end, so not even a read is taken from it. */
  private leaveOnceReadOnly(): void {
    this.connection
      .on('parameterStatus', ({ parameterName, parameterValue }) => {
        const demoted = READ_ONLY_PARAMETERS.includes(parameterName) && parameterValue === 'on';
        if (demoted) this.leave();
      })
      .on('errorMessage', ({ code }) => code === '25006' && this.leave());
  }

  private leave(): Error {
    const reason = readOnly();
    this.drop(reason);
    this.emit('demoted', reason);
    return reason;
  }
}

const readOnly = () => new Error('The server is read-only');
