import type { Kind, ParsedCatalog } from './catalog.js';
import { standsAt, wordsOf } from './words.js';

/** A run of a prompt's words that the catalog knows. More than one name makes it ambiguous. */
export interface Mention {
  kind: Kind;
  names: string[];
  start: number;
  end: number;
}

const KINDS = ['tasks', 'objects', 'constraints'] as const;

export function findMentions(words: readonly string[], catalog: ParsedCatalog): Mention[] {
  return KINDS.flatMap((kind) => {
    const phrases = catalog[kind].flatMap(({ name, keywords }) =>
      [name, ...keywords].map((text) => ({ name, words: wordsOf(text) })),
    );
    const mentions: Mention[] = [];
    for (let start = 0; start < words.length; ) {
      const found = phrases.filter((phrase) => standsAt(words, start, phrase.words));
      // The longest match wins, so that "vendor payments" is not also read as "payments".
      const length = Math.max(0, ...found.map((phrase) => phrase.words.length));
      const names = found
        .filter((phrase) => phrase.words.length === length)
        .map(({ name }) => name);
      if (length > 0) {
        mentions.push({ kind, names: [...new Set(names)], start, end: start + length });
      }
      start += length || 1;
    }
    return mentions;
  });
}
