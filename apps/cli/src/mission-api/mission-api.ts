import { type MissionRecord, missionRecordSchema } from '@missionbound/authority-client/contract';
import {
  type ActorRecord,
  type AuditRecord,
  actorRecordSchema,
  auditRecordSchema,
  type Evictions,
  evictionsSchema,
  type ManagementMove,
  missionReferenceSchema,
  timestampSchema,
  untouched,
} from '@missionbound/core';
import { type ClientCredentials, GRANT_TYPES } from '@missionbound/oauth';
import { z } from 'zod';
import { EXIT, Failure } from '../terminal/failure.js';
import { discover, type Endpoints } from './discovery.js';
import { credentialsOf, issuerOf, type TargetOptions } from './target.js';
import { answerOf, request } from './transport.js';

// A record is checked but not rebuilt, since an audit export's signature covers all of its members.
const recordSchema = untouched(
  missionRecordSchema.extend({ ...missionReferenceSchema.shape, expiry: timestampSchema }),
);
const lineageSchema = z.object({ items: z.array(recordSchema), signed_heads: z.string() });
const actorsSchema = z.object({ items: z.array(actorRecordSchema) });
const tokenSchema = z.object({ access_token: z.string() });

type Query = Record<string, string | undefined>;

/** The Mission API, called as one client with whatever scopes it is registered for. */
export class MissionApi {
  private token: string | undefined;

  constructor(
    readonly endpoints: Endpoints,
    private readonly credentials: ClientCredentials,
    private readonly signal: AbortSignal,
  ) {}

  static async of(options: TargetOptions, demoClient: 'operator' | 'auditor', signal: AbortSignal) {
    const credentials = await credentialsOf(options, demoClient);
    return new MissionApi(await discover(await issuerOf(options), signal), credentials, signal);
  }

  list(filters: Query, limit?: number): Promise<MissionRecord[]> {
    return this.collect('', recordSchema, filters, limit);
  }

  read(id: string): Promise<MissionRecord> {
    return this.call(`/${id}`, recordSchema);
  }

  move(id: string, move: ManagementMove, reason?: string): Promise<MissionRecord> {
    return this.call(`/${id}/${move}`, recordSchema, { reason });
  }

  async actors(id: string): Promise<ActorRecord[]> {
    return (await this.call(`/${id}/actors`, actorsSchema)).items;
  }

  evict(id: string, jkt: string, reason?: string): Promise<Evictions> {
    return this.call(`/${id}/actors/${jkt}/revoke`, evictionsSchema, { reason });
  }

  log(id: string, limit?: number): Promise<AuditRecord[]> {
    return this.collect(`/${id}/log`, untouched(auditRecordSchema), {}, limit);
  }

  lineage(id: string): Promise<z.infer<typeof lineageSchema>> {
    return this.call(`/${id}/lineage`, lineageSchema);
  }

  private async collect<T>(path: string, item: z.ZodType<T>, filters: Query, limit = Infinity) {
    const pageSchema = z.object({ items: z.array(item), next_cursor: z.string().nullable() });
    const query = new URLSearchParams();
    for (const [name, value] of Object.entries(filters)) if (value) query.set(name, value);
    const items: T[] = [];
    for (;;) {
      const page = await this.call(`${path}?${query}`, pageSchema);
      items.push(...page.items);
      if (page.next_cursor === null || items.length >= limit) return items.slice(0, limit);
      if (page.next_cursor === query.get('cursor')) {
        throw new Failure(EXIT.unavailable, `${this.endpoints.origin} gave the same page twice`);
      }
      query.set('cursor', page.next_cursor);
    }
  }

  private async call<T>(path: string, schema: z.ZodType<T>, body?: object): Promise<T> {
    const send = (token: string) =>
      request(this.endpoints.missions + path, {
        method: body ? 'POST' : 'GET',
        headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
        body: body && JSON.stringify(body),
        signal: this.signal,
      });
    // A token can run out in the middle of a long list.
    let response = this.token === undefined ? undefined : await send(this.token);
    if (!response || response.status === 401) {
      this.token = await this.newToken();
      response = await send(this.token);
    }
    return answerOf(response, schema, this.endpoints.origin);
  }

  private async newToken(): Promise<string> {
    const { client_id, client_secret } = this.credentials;
    const { token, origin } = this.endpoints;
    const response = await request(token, {
      method: 'POST',
      headers: {
        authorization: `Basic ${btoa([client_id, client_secret].map(encodeURIComponent).join(':'))}`,
      },
      body: new URLSearchParams({ grant_type: GRANT_TYPES.clientCredentials, resource: origin }),
      signal: this.signal,
    });
    const answer = await answerOf(response, tokenSchema, token).catch((error: Failure) => {
      if (error.status === EXIT.unavailable) throw error;
      throw new Failure(EXIT.refused, `${client_id} got no token for ${origin}: ${error.message}`);
    });
    return answer.access_token;
  }
}
