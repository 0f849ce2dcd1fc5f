import type { Kind, ParsedCatalog } from './catalog.js';
import { findMentions } from './mentions.js';
import { type Stance, stancesOf } from './stance.js';
import { wordsOf } from './words.js';

/** What a prompt says about one kind of the catalog's entries. */
export interface KindFindings {
  stances: Map<string, Stance>;
  /** By the id of a question, each part of the prompt that could mean any of several entries. */
  alternatives: Map<string, { text: string; choices: string[] }>;
}

export type PromptFindings = Record<Kind, KindFindings>;

export function readByRules(prompt: string, catalog: ParsedCatalog): PromptFindings {
  const words = wordsOf(prompt);
  const mentions = findMentions(words, catalog);
  const stances = stancesOf(words, mentions);
  const nothing = (): KindFindings => ({ stances: new Map(), alternatives: new Map() });
  const findings = { tasks: nothing(), objects: nothing(), constraints: nothing() };

  mentions.forEach(({ kind, names, start, end }, index) => {
    const stance = stances[index] ?? 'unclear';
    if (names.length > 1 && stance !== 'refused') {
      const said = words.slice(start, end).join(' ');
      const text = `Which of these do you mean by "${said}"?`;
      findings[kind].alternatives.set(`${kind}:${said}`, { text, choices: names });
    } else {
      for (const name of names) note(findings[kind], name, stance);
    }
  });
  return findings;
}

/** Two statements that disagree leave the matter unclear. */
export function note({ stances }: KindFindings, name: string, stance: Stance): void {
  stances.set(name, (stances.get(name) ?? stance) === stance ? stance : 'unclear');
}
