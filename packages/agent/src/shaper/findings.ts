import type { Catalog, Kind } from './catalog.js';
import { findMentions } from './mentions.js';
import { type Stance, stancesOf } from './stance.js';
import { wordsOf } from './words.js';

/** What a prompt says about one kind of the catalog's entries. */
export interface Findings {
  stances: Map<string, Stance>;
  /** By the id of a question, each part of the prompt that could mean any of several entries. */
  alternatives: Map<string, { text: string; choices: string[] }>;
}

export type Reading = Record<Kind, Findings>;

export function readByRules(prompt: string, catalog: Catalog): Reading {
  const words = wordsOf(prompt);
  const mentions = findMentions(words, catalog);
  const stances = stancesOf(words, mentions);
  const nothing = (): Findings => ({ stances: new Map(), alternatives: new Map() });
  const reading = { tasks: nothing(), objects: nothing(), constraints: nothing() };

  mentions.forEach(({ kind, names, start, end }, index) => {
    const stance = stances[index] ?? 'unclear';
    if (names.length > 1 && stance !== 'refused') {
      const said = words.slice(start, end).join(' ');
      const text = `Which of these do you mean by "${said}"?`;
      reading[kind].alternatives.set(`${kind}:${said}`, { text, choices: names });
    } else {
      for (const name of names) note(reading[kind], name, stance);
    }
  });
  return reading;
}

/** Two statements that disagree leave the matter unclear. */
export function note({ stances }: Findings, name: string, stance: Stance): void {
  stances.set(name, (stances.get(name) ?? stance) === stance ? stance : 'unclear');
}
