import { quote } from '@missionbound/core';
import { notFound, randomId } from '@missionbound/oauth';
import { Database, type Queryable } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import { takeLock } from '../database/lock.js';
import { Arrivals } from '../queue/arrivals.js';
import { resendNow } from '../queue/resending.js';
import type { Receiver } from '../receivers/receivers.js';
import { STREAM_COLUMNS, type Stream, type StreamSettings } from './stream.js';

const OWN_STREAMS = `SELECT ${STREAM_COLUMNS} FROM streams WHERE receiver = $1`;

/**
 * Every query names the receiver, so that another receiver's stream looks as if it did not exist.
 */
@Injectable()
export class StreamStore {
  constructor(
    private readonly database: Database,
    private readonly arrivals: Arrivals,
  ) {}

  list(receiver: Receiver): Promise<Stream[]> {
    return this.database.query(`${OWN_STREAMS} ORDER BY created_at, id`, [receiver.key]);
  }

  async get(receiver: Receiver, id: string): Promise<Stream> {
    return found(await this.database.query(`${OWN_STREAMS} AND id = $2`, [receiver.key, id]), id);
  }

  /** Gives `undefined` if the receiver already has `limit` streams. */
  create(receiver: Receiver, settings: StreamSettings, limit: number): Promise<Stream | undefined> {
    const { description, events_requested, push_url, sealed_authorization } = settings;
    const values = [description, events_requested, push_url, sealed_authorization];
    return this.database.transaction(async (transaction) => {
      await takeLock(transaction, receiver.key);
      const [stream] = await transaction.query<Stream>(
        `WITH created AS (
           INSERT INTO streams
             (id, receiver, description, events_requested, push_url, sealed_authorization)
           SELECT $1, $2, $4, $5, $6, $7
           WHERE (SELECT count(*) FROM streams WHERE receiver = $2) < $3
           RETURNING ${STREAM_COLUMNS}
         ), turn AS (INSERT INTO push_turns (stream_id) SELECT id FROM created)
         SELECT * FROM created`,
        [randomId('stream'), receiver.key, limit, ...values],
      );
      return stream;
    });
  }

  /** Locks the stream for `work`, and saves what it returns. Delivery then resumes at once. */
  async change(
    receiver: Receiver,
    id: string,
    work: (stream: Stream, transaction: Queryable) => Promise<Partial<Stream> | undefined>,
  ): Promise<Stream> {
    const changed = await this.database.transaction(async (transaction) => {
      const locked = `${OWN_STREAMS} AND id = $2 FOR NO KEY UPDATE`;
      const before = found(await transaction.query(locked, [receiver.key, id]), id);
      const stream = { ...before, ...(await work(before, transaction)) };
      await save(transaction, stream);
      await endBackoff(transaction, id);
      return stream;
    });
    this.arrivals.announce();
    return changed;
  }

  async delete(receiver: Receiver, id: string): Promise<void> {
    const sql = `DELETE FROM streams WHERE receiver = $1 AND id = $2 RETURNING ${STREAM_COLUMNS}`;
    found(await this.database.query(sql, [receiver.key, id]), id);
  }
}

function found([stream]: Stream[], id: string): Stream {
  if (stream) return stream;
  throw notFound(`This receiver has no stream ${quote(id)}`);
}

async function save(transaction: Queryable, stream: Stream): Promise<void> {
  await transaction.query(
    `UPDATE streams SET description = $2, events_requested = $3, push_url = $4,
       sealed_authorization = $5, status = $6, status_reason = $7, verified_at = $8
     WHERE id = $1`,
    [
      stream.id,
      stream.description,
      stream.events_requested,
      stream.push_url,
      stream.sealed_authorization,
      stream.status,
      stream.status_reason,
      stream.verified_at,
    ],
  );
}

/**
 * Ends the wait between pushes, since a receiver that changes its stream is up and may have fixed
 * the fault.
 */
async function endBackoff(on: Queryable, streamId: string): Promise<void> {
  await on.query(`UPDATE push_turns SET retry_at = '-infinity' WHERE stream_id = $1`, [streamId]);
  await resendNow(on, streamId);
}
