import { quote } from '@missionbound/core';
import {
  hasExpired,
  MOST_SECRETS,
  newSecret,
  notFound,
  OAuthError,
  PLAIN_SECRET_ID,
  secretExpirySchema,
  usesSecret,
} from '@missionbound/oauth';
import {
  type Edit,
  entryConflict,
  entryNotFound,
  etagOf,
  requireChangeable,
} from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { ClientRecord, StoredSecret } from '../registry/client-record.js';
import { ClientStore } from './client-store.js';
import { bodyOf } from './revisions.js';

/** The only form in which a secret is ever shown. */
export interface NewSecret {
  id: string;
  client_secret: string;
  expires_at?: string;
}

const named = (id: string) => ({ kind: 'client', id }) as const;

/** Adds, ends and removes the secrets of the administration API's clients. */
@Injectable()
export class ClientSecrets {
  constructor(private readonly store: ClientStore) {}

  /** When the client has the most secrets, an expired one that was made here makes room. */
  async add(
    edit: Edit,
    clientId: string,
    options: { expires_at?: string } = {},
  ): Promise<NewSecret> {
    const record = await this.changeable(edit, clientId);
    if (!usesSecret(record.body)) {
      throw entryConflict(named(clientId), 'does not authenticate with a secret');
    }
    const expires_at = options.expires_at === undefined ? undefined : expiryOf(options.expires_at);
    const { secret, ...hashed } = newSecret();
    const added = { ...hashed, expires_at, created_at: edit.now.toISOString() };
    if (hasExpired(added, edit.now)) {
      throw new OAuthError(
        'invalid_request',
        'The expires_at of a new secret must be in the future',
      );
    }
    const full = record.secrets.length >= MOST_SECRETS;
    // One that came in a body must stay, or the same body would make it valid again.
    const made = record.secrets.filter(({ id, listed }) => !listed && id !== PLAIN_SECRET_ID);
    const spent = full && made.find((held) => hasExpired(held, edit.now));
    if (full && !spent) {
      throw entryConflict(named(clientId), `has ${MOST_SECRETS} secrets already; remove one first`);
    }
    await this.save(edit, record, [...record.secrets.filter((held) => held !== spent), added]);
    return { id: added.id, client_secret: secret, expires_at };
  }

  /** Gives a secret to each of these clients that authenticates with one, and has none. */
  async addFirstToAll(
    edit: Edit,
    clientIds: string[],
  ): Promise<(NewSecret & { client_id: string })[]> {
    const records = await this.store.byId(edit, clientIds);
    const made = clientIds
      .map((id) => requireOwn(edit, id, records.get(id)))
      .filter(({ body, secrets }) => usesSecret(body) && secrets.length === 0)
      .map((before) => ({ before, ...newSecret() }));
    const created_at = edit.now.toISOString();
    await this.store.save(
      edit,
      made.map(({ before, id, hash }) => ({
        before,
        after: { ...before, secrets: [{ id, hash, created_at }] },
      })),
    );
    return made.map(({ before, id, secret }) => ({
      client_id: before.id,
      id,
      client_secret: secret,
    }));
  }

  async remove(edit: Edit, clientId: string, secretId: string): Promise<void> {
    const record = await this.changeable(edit, clientId);
    const secret = secretOf(record, secretId);
    await this.save(
      edit,
      record,
      record.secrets.filter((held) => held !== secret),
    );
  }

  /** A secret that has expired stays so, since it may have been ended because it leaked. */
  async expire(edit: Edit, clientId: string, secretId: string, expiresAt: string): Promise<void> {
    const record = await this.changeable(edit, clientId);
    const secret = secretOf(record, secretId);
    const changed = { ...secret, expires_at: expiryOf(expiresAt) };
    if (hasExpired(secret, edit.now)) {
      if (hasExpired(changed, edit.now)) return;
      throw entryConflict(
        named(clientId),
        'cannot use a secret again that has expired; add another',
      );
    }
    await this.save(
      edit,
      record,
      record.secrets.map((held) => (held === secret ? changed : held)),
    );
  }

  private async changeable(edit: Edit, id: string): Promise<ClientRecord> {
    const records = await this.store.byId(edit, id.includes('\0') ? [] : [id]);
    return requireOwn(edit, id, records.get(id));
  }

  private async save(edit: Edit, before: ClientRecord, secrets: StoredSecret[]): Promise<void> {
    await this.store.save(edit, [{ before, after: { ...before, secrets } }]);
  }
}

function requireOwn({ author }: Edit, id: string, record?: ClientRecord): ClientRecord {
  if (record?.tenant !== author.tenant || record.removed) throw entryNotFound(named(id));
  const body = bodyOf(record);
  requireChangeable(author, { ...named(id), body }, { owner: record.owner, etag: etagOf(body) });
  return record;
}

function secretOf({ id, secrets }: ClientRecord, secretId: string): StoredSecret {
  const secret = secrets.find((held) => held.id === secretId);
  if (secret) return secret;
  // The id is not quoted, since the secret itself may have been sent in its place.
  throw notFound(`The client ${quote(id)} has no such secret`);
}

function expiryOf(time: string): string {
  if (secretExpirySchema.safeParse(time).success) return time;
  throw new OAuthError('invalid_request', 'expires_at must be a time such as 2030-01-31T00:00:00Z');
}
