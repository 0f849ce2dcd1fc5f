import { CATALOG_KINDS, type EntryChange, entryIdSchema, parseShape } from '@missionbound/core';
import { invalidEntry, parseEntry, requireStorable } from '@missionbound/platform';
import type { z } from 'zod';
import { type CatalogKind, keyOf } from '../../model/catalog/catalog-entry.js';
import { ENTRY_SCHEMAS } from '../../registry/entry-schemas.js';

export type CatalogChange = EntryChange & { kind: CatalogKind };

const MOST_KIB = 32;

const idSchema = entryIdSchema.refine((id) => id.isWellFormed(), 'contains a lone surrogate');

/** Refuses a change that is wrong whatever else the registry holds. */
export function checkedChanges(changes: readonly EntryChange[]): CatalogChange[] {
  const seen = new Set<string>();
  return changes.map((change) => {
    const kind = CATALOG_KINDS.find((known) => known === change.kind);
    if (!kind) throw invalidEntry(change, ['kind: is not kept by the state authority']);
    parseShape(idSchema, change.id, 'id');
    if (seen.has(keyOf(change))) throw invalidEntry(change, ['id: is listed twice']);
    seen.add(keyOf(change));

    const { body } = change;
    if (body) {
      const placed = ['id', 'tenant'].find((member) => Object.hasOwn(body, member));
      if (placed) throw invalidEntry(change, [`${placed}: is not part of an entry's body`]);
      requireStorable(change, body, MOST_KIB);
      const schema: z.ZodType = ENTRY_SCHEMAS[kind];
      parseEntry(schema, change, body);
    }
    return { ...change, kind };
  });
}
