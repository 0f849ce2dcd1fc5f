import { nameIn } from './catalog.js';

/** Something that the prompt leaves open. Its answer goes into `answers` under `id`. */
export interface Question {
  id: string;
  text: string;
  /** The answers to pick from. Without them, the answer is free text. */
  choices?: string[];
  /** Whether the answer may be a list of several choices. */
  multiple?: boolean;
  /** The model wrote `text`, so show it as the model's words. */
  fromModel?: boolean;
}

export type ShaperAnswers = Readonly<Record<string, string | readonly string[] | undefined>>;

/** Gives the user's answer where there is a usable one, and otherwise collects the question. */
export class Interview {
  readonly open: Question[] = [];

  constructor(private readonly answers: ShaperAnswers) {}

  answerTo(id: string): string | undefined {
    const answer = this.answers[id];
    return typeof answer === 'string' && answer.trim() ? answer.trim() : undefined;
  }

  ask(question: Question): undefined {
    this.open.push(question);
  }

  confirm(id: string, text: string): boolean {
    return this.choose({ id, text, choices: ['yes', 'no'] })[0] === 'yes';
  }

  choose(question: Question & { choices: string[] }, atLeast = 1): string[] {
    const answer = this.answers[question.id];
    const offered = question.choices.map((name) => ({ name }));
    const given = [answer ?? []].flat();
    const picked = given.flatMap((name) => nameIn(offered, name) ?? []);
    const fits = picked.length >= atLeast && (question.multiple || picked.length <= 1);
    if (answer !== undefined && fits && picked.length === given.length) return [...new Set(picked)];
    return this.ask(question) ?? [];
  }
}
