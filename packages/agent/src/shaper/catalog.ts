import { formatPath } from '@missionbound/core';
import { z } from 'zod';
import { wordsOf } from './words.js';

/** Something that a prompt can ask for, by its `name` or by any of its `keywords`. */
export interface CatalogEntry {
  /** For an object or a constraint, the words that the authorization server knows it by. */
  name: string;
  keywords?: readonly string[];
}

/** A kind of work that always needs the same things. */
export interface CatalogTask extends CatalogEntry {
  purpose?: string;
  objects?: readonly string[];
  constraints?: readonly string[];
  success_criteria?: readonly string[];
}

/** All that a Shaper may put into an intent. */
export interface ShaperCatalog {
  objects: readonly CatalogEntry[];
  constraints?: readonly CatalogEntry[];
  tasks?: readonly CatalogTask[];
}

const phrase = z.string().refine((text) => wordsOf(text).some(isWord), 'must hold a word');
const phrases = z.array(phrase).default([]);
const entrySchema = z.strictObject({ name: phrase.max(256), keywords: phrases });
const catalogSchema = z.strictObject({
  objects: z.array(entrySchema).min(1),
  constraints: z.array(entrySchema).default([]),
  tasks: z
    .array(
      entrySchema.extend({
        purpose: z.url().optional(),
        objects: phrases,
        constraints: phrases,
        success_criteria: z.array(phrase.max(512)).default([]),
      }),
    )
    .default([]),
});
export type ParsedCatalog = z.infer<typeof catalogSchema>;
export type Kind = keyof ParsedCatalog;

function isWord(word: string): boolean {
  return /[\p{L}\p{N}]/u.test(word);
}

export function parseCatalog(given: ShaperCatalog): ParsedCatalog {
  const { data: catalog, error } = catalogSchema.safeParse(given);
  if (!catalog) {
    const [issue] = error.issues;
    throw new TypeError(`${formatPath(['catalog', ...(issue?.path ?? [])])}: ${issue?.message}`);
  }
  const listed = (task: string, kind: 'objects' | 'constraints') => (name: string) => {
    const own = nameIn(catalog[kind], name);
    if (own) return own;
    throw new TypeError(`The task '${task}' needs '${name}', which is not in catalog.${kind}`);
  };
  const tasks = catalog.tasks.map((task) => ({
    ...task,
    objects: task.objects.map(listed(task.name, 'objects')),
    constraints: task.constraints.map(listed(task.name, 'constraints')),
  }));
  return { ...catalog, tasks };
}

export function namesOf(entries: readonly CatalogEntry[]): string[] {
  return entries.map(({ name }) => name);
}

/** The catalog's own spelling of `name`. */
export function nameIn(entries: readonly CatalogEntry[], name: string): string | undefined {
  const key = wordsOf(name).join(' ');
  return namesOf(entries).find((own) => wordsOf(own).join(' ') === key);
}
