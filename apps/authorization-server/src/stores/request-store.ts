import { addDuration, sha256 } from '@missionbound/core';
import { Clock, randomSecret } from '@missionbound/oauth';
import { Database, type Queryable, Vault } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { AuthorizationRequest } from './authorization-request.js';
import { Leases } from './leases.js';

const REQUEST_URI_PREFIX = 'urn:ietf:params:oauth:request_uri:';

/** The ways in which a request can end without its client collecting a code. */
type Ending = 'refusal' | 'revision' | 'withdrawal';

export interface StoredRequest {
  uri: string;
  request: AuthorizationRequest;
  /** Identifies the browser that last took an answer to the client. */
  answer: string | null;
  /** An `Ending`, or the hash of the code that was collected. No other code counts after it. */
  ended_by: string | null;
  usable_until: Date;
}

type Row = Omit<StoredRequest, 'uri' | 'request'> & { request: string };
const COLUMNS = 'request, answer, ended_by, coalesce(usable_until, expires_at) AS usable_until';

export const isRequestUri = (value: string) => value.startsWith(REQUEST_URI_PREFIX);

/** A request's id, by which its codes refer to it. */
export const requestIdOf = (uri: string) => sha256(uri);

/** Authorization requests. A request survives reloads and sign-in, and gives at most one grant. */
@Injectable()
export class RequestStore {
  constructor(
    private readonly database: Database,
    private readonly leases: Leases,
    private readonly vault: Vault,
    private readonly clock: Clock,
  ) {}

  /**
   * Gives the `request_uri`. The row is kept a day longer, so that the client can be told of an
   * expiry.
   */
  async add(request: AuthorizationRequest, usableUntil: Date): Promise<string> {
    const uri = randomSecret(REQUEST_URI_PREFIX);
    const proposed = request.reauthenticates ? null : request.mission_id;
    await this.database.query(
      `INSERT INTO authorization_requests
         (hash, request, mission_id, sealed_uri, usable_until, expires_at, client_id, subject)
       VALUES ($1, $2, $3, $4, $5, $6, $7, $8)`,
      [
        requestIdOf(uri),
        JSON.stringify(request),
        proposed,
        proposed && (await this.vault.seal(uri)),
        usableUntil,
        addDuration(usableUntil, 'P1D'),
        request.client_id,
        request.subject,
      ],
    );
    return uri;
  }

  /** Gives a request its Mission. Nothing happens if it has been answered or changed since it was read. */
  async replace({ uri, request: before }: StoredRequest, request: AuthorizationRequest) {
    await this.database.query(
      `UPDATE authorization_requests SET request = $3, mission_id = $4, subject = $5, sealed_uri = $6
       WHERE hash = $1 AND mission_id IS NOT DISTINCT FROM $2 AND answer IS NULL AND ended_by IS NULL`,
      [
        requestIdOf(uri),
        before.mission_id,
        JSON.stringify(request),
        request.mission_id,
        request.subject,
        await this.vault.seal(uri),
      ],
    );
  }

  async extend(uri: string, usableUntil: Date): Promise<void> {
    await this.database.query(
      'UPDATE authorization_requests SET usable_until = $2, expires_at = $3 WHERE hash = $1',
      [requestIdOf(uri), usableUntil, addDuration(usableUntil, 'P1D')],
    );
  }

  async find(uri: string): Promise<StoredRequest | undefined> {
    const [row] = await this.database.query<Row>(
      `SELECT ${COLUMNS} FROM authorization_requests WHERE hash = $1 AND expires_at > $2`,
      [requestIdOf(uri), this.clock.now()],
    );
    return row && { ...row, uri, request: JSON.parse(row.request) };
  }

  /** A request whose client may not have heard a proposal's outcome. An unanswered one comes first. */
  async waitingFor(missionId: string): Promise<StoredRequest | undefined> {
    const [row] = await this.database.query<{ sealed_uri: string }>(
      `SELECT sealed_uri FROM authorization_requests
       WHERE mission_id = $1 AND coalesce(ended_by, 'refusal') = 'refusal' AND usable_until > $2
       ORDER BY answer IS NOT NULL, usable_until DESC LIMIT 1`,
      [missionId, this.clock.now()],
    );
    return row && this.find(await this.vault.open(row.sealed_uri));
  }

  /** Replaces the answer that `stored` was read with. Of two browsers that race, one wins. */
  async answer(on: Queryable, stored: StoredRequest, answer: string): Promise<boolean> {
    const rows = await on.query(
      `UPDATE authorization_requests SET answer = $2
       WHERE hash = $1 AND (answer = $2 OR answer IS NOT DISTINCT FROM $3) RETURNING 1`,
      [requestIdOf(stored.uri), answer, stored.answer],
    );
    return rows.length > 0;
  }

  async end(uri: string, ending: Ending, on: Queryable = this.database): Promise<void> {
    await this.endWith(on, requestIdOf(uri), ending);
  }

  /** Waits for a redemption that is under way, whose tokens the gate may have counted already. */
  withdraw(uri: string): Promise<void> {
    return this.leases.during(requestIdOf(uri), () => this.end(uri, 'withdrawal'));
  }

  /** Ends the requests that were sent back, so that they are not given the revision's outcome. */
  async noteRevision(missionId: string): Promise<void> {
    await this.database.query(
      `UPDATE authorization_requests SET ended_by = 'revision'
       WHERE mission_id = $1 AND ended_by = 'refusal'`,
      [missionId],
    );
  }

  /** True for the first of a request's codes that the client presents, and for no other. */
  async collect(on: Queryable, code: string, requestId?: string): Promise<boolean> {
    if (requestId === undefined) return true;
    const own = sha256(code);
    return ((await this.endWith(on, requestId, own)) ?? own) === own;
  }

  /** As `collect`, but waits for the redemption of another of the request's codes. */
  async collectDeferred(code: string, requestId?: string): Promise<boolean> {
    if (requestId === undefined) return true;
    return this.leases.during(requestId, () => this.collect(this.database, code, requestId));
  }

  /** Whether `collect` would succeed now. */
  async canCollect(code: string, requestId?: string): Promise<boolean> {
    if (requestId === undefined) return true;
    const endedOtherwise = await this.database.query(
      'SELECT 1 FROM authorization_requests WHERE hash = $1 AND ended_by <> $2',
      [requestId, sha256(code)],
    );
    return endedOtherwise.length === 0;
  }

  private async endWith(on: Queryable, requestId: string, by: string): Promise<string | undefined> {
    const [row] = await on.query<{ ended_by: string }>(
      `UPDATE authorization_requests SET ended_by = coalesce(ended_by, $2) WHERE hash = $1
       RETURNING ended_by`,
      [requestId, by],
    );
    return row?.ended_by;
  }
}
