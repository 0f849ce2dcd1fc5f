import type { JsonObject } from '@missionbound/core';
import { Clock, OAuthError, randomId } from '@missionbound/oauth';
import { Database, type Migration } from '@missionbound/platform';
import type { Access } from '@missionbound/resource';
import { Injectable } from '@nestjs/common';

export const CREATE_DOCUMENTS: Migration = {
  name: 'CreateDocuments1797854000000',
  sql: `
    CREATE TABLE documents (
      id text PRIMARY KEY,
      position bigint GENERATED ALWAYS AS IDENTITY,
      tenant text NOT NULL,
      folder text NOT NULL,
      classification text,
      body json NOT NULL,
      subject text NOT NULL,
      mission_id text,
      created_at timestamptz NOT NULL
    );
    CREATE INDEX ON documents (tenant, folder, position)`,
};

const PAGE_SIZE = 100;

interface Row {
  id: string;
  folder: string;
  classification: string | null;
  body: JsonObject;
  created_at: Date;
}

/**
 * A document is the body that was sent, plus the server's own members. Those come last, so that a
 * body cannot forge them.
 */
const documentOf = ({ body, ...own }: Row) => ({ ...body, ...own });
export type Document = ReturnType<typeof documentOf>;

export interface Page {
  items: Document[];
  next_cursor: string | null;
}

@Injectable()
export class DocumentStore {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  async add(
    { tenant, subject, mission }: Access,
    { folder, classification, body }: Omit<Row, 'id' | 'created_at'>,
  ): Promise<Document> {
    const [id, created_at] = [randomId('doc'), this.clock.now()];
    await this.database.query(
      `INSERT INTO documents (id, tenant, folder, classification, body, subject, mission_id, created_at)
       VALUES ($1, $2, $3, $4, $5, $6, $7, $8)`,
      [id, tenant, folder, classification, JSON.stringify(body), subject, mission?.id, created_at],
    );
    return documentOf({ id, folder, classification, body, created_at });
  }

  /** Lists the newest first. Without `classifications`, it lists every document in the folder. */
  async list(
    tenant: string,
    folder: string,
    classifications: string[] | undefined,
    cursor: string | undefined,
  ): Promise<Page> {
    const before = cursor && (await this.positionOf(tenant, folder, cursor));
    const rows = await this.database.query<Row>(
      `SELECT id, folder, classification, body, created_at FROM documents
       WHERE tenant = $1 AND folder = $2
         AND ($3::text[] IS NULL OR classification = ANY ($3))
         AND ($4::bigint IS NULL OR position < $4)
       ORDER BY position DESC LIMIT $5`,
      [tenant, folder, classifications, before, PAGE_SIZE + 1],
    );
    const items = rows.slice(0, PAGE_SIZE).map(documentOf);
    return { items, next_cursor: (rows.length > PAGE_SIZE && items.at(-1)?.id) || null };
  }

  private async positionOf(tenant: string, folder: string, id: string): Promise<string> {
    const [row] = await this.database.query<{ position: string }>(
      'SELECT position FROM documents WHERE tenant = $1 AND folder = $2 AND id = $3',
      [tenant, folder, id],
    );
    if (!row) throw new OAuthError('invalid_request', 'The cursor is not one of this folder');
    return row.position;
  }
}
