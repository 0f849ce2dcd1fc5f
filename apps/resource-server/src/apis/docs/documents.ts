import { jsonObjectSchema, parseShape } from '@missionbound/core';
import type { Caller } from '@missionbound/resource';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { clearancesOf } from './clearances.js';
import { type Document, DocumentStore, type Page } from './document-store.js';

export const nameSchema = z.string().min(1).max(200);
/** The members that mean something here. The rest of a document is stored as it comes. */
export const documentSchema = z.object({
  title: z.string().optional(),
  classification: nameSchema.nullish(),
});

@Injectable()
export class Documents {
  constructor(private readonly store: DocumentStore) {}

  async list(caller: Caller, name: string, cursor: string | undefined): Promise<Page> {
    const folder = parseShape(nameSchema, name, 'folder');
    const classifications = await clearancesOf(caller, 'documents.read', folder);
    return this.store.list(caller.tenant, folder, classifications, cursor);
  }

  async create(caller: Caller, name: string, json: unknown): Promise<Document> {
    const action = 'documents.write';
    const folder = parseShape(nameSchema, name, 'folder');
    const body = parseShape(jsonObjectSchema, json, 'body');
    const classification =
      parseShape(documentSchema, body, 'body').classification ??
      (await clearancesOf(caller, action, folder))?.[0];
    const access = await caller.authorize({ action, facts: { folder, classification } });
    return this.store.add(access, { folder, classification: classification ?? null, body });
  }
}
