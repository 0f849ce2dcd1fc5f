import {
  addDuration,
  describeDuration,
  isDuration,
  type MissionIntent,
  parseIntent,
  Refusal,
} from '@missionbound/core';
import { Temporal } from 'temporal-polyfill';
import { AgentError } from '../errors/errors.js';
import { abortable } from '../waiting/abortable.js';
import { type ParsedCatalog, parseCatalog, type ShaperCatalog } from './catalog.js';
import type { EndTime } from './end-time.js';
import { readByRules } from './findings.js';
import { Interview, type Question, type ShaperAnswers } from './interview.js';
import {
  askModel,
  askModelQuestions,
  endInDraft,
  readWithDraft,
  type ShaperModel,
} from './model.js';
import { select } from './selection.js';

export interface ShaperOptions {
  catalog: ShaperCatalog;
  /**
   * A language model to interpret the prompt. Without one, only the catalog's keywords are matched.
   */
  model?: ShaperModel;
  /** An ISO 8601 duration, for a prompt that names no end. Without it, the user is asked. */
  defaultLifetime?: string;
  /** An end further off than this duration is asked about again. By default `P30D`. */
  maxLifetime?: string;
}

export interface ShapeOptions {
  /**
   * The user's answers, by the `id` of each question that an earlier call returned for this prompt.
   */
  answers?: ShaperAnswers;
  /** The user's IANA time zone. By default, this machine's. */
  timeZone?: string;
  now?: Date;
  signal?: AbortSignal;
}

/** An intent to propose, or the questions that must be answered first. */
export type Shaped =
  { intent: MissionIntent; questions?: undefined } | { intent?: undefined; questions: Question[] };

const MAX_GOAL_LENGTH = 2048;

/** Turns a prompt into an intent. It grants nothing: the server validates, and the user approves. */
export class Shaper {
  readonly #catalog: ParsedCatalog;
  readonly #model: ShaperModel | undefined;
  readonly #defaultLifetime: string | undefined;
  readonly #maxLifetime: string;

  constructor({ catalog, model, defaultLifetime, maxLifetime = 'P30D' }: ShaperOptions) {
    for (const [name, value] of Object.entries({ defaultLifetime, maxLifetime })) {
      if (value === undefined || isDuration(value)) continue;
      throw new TypeError(`${name} must be an ISO 8601 duration such as PT8H`);
    }
    this.#catalog = parseCatalog(catalog);
    this.#model = model;
    this.#defaultLifetime = defaultLifetime;
    this.#maxLifetime = maxLifetime;
  }

  async shape(prompt: string, options: ShapeOptions = {}): Promise<Shaped> {
    const { answers = {}, now = new Date(), timeZone = Temporal.Now.timeZoneId() } = options;
    const local = Temporal.Instant.fromEpochMilliseconds(+now).toZonedDateTimeISO(timeZone);
    const catalog = this.#catalog;
    const interview = new Interview(answers);

    // The goal is the user's own words, so that no condition in them is lost on the way to consent.
    const goal = interview.answerTo('goal') ?? prompt.trim();
    if (!goal || goal.length > MAX_GOAL_LENGTH) {
      const text = `What should the agent do? Say it in at most ${MAX_GOAL_LENGTH} characters.`;
      return { questions: [{ id: 'goal', text }] };
    }

    const request = { catalog, prompt: goal, answers, now: local.toString() };
    const draft =
      this.#model &&
      (await abortable(askModel(this.#model, request, options.signal), options.signal));
    const rules = readByRules(goal, catalog);
    const findings = draft ? readWithDraft(rules, draft, catalog) : rules;
    if (draft) askModelQuestions(draft, interview);
    const { task, objects, constraints } = select(findings, catalog, interview);

    // The date parser is large, and most programs that import this library never shape a prompt.
    const { endInAnswer, endInPrompt } = await import('./end-time.js');
    const answer = interview.answerTo('end');
    const inPrompt = endInPrompt(goal, local) ?? (draft && endInDraft(draft, goal));
    const end = this.#settleEnd(answer ? (endInAnswer(answer, local) ?? 'unclear') : inPrompt, now);
    if (typeof end === 'string')
      return { questions: [...interview.open, { id: 'end', text: end }] };
    if (interview.open.length > 0) return { questions: interview.open };

    const criteria = [task?.success_criteria, draft?.success_criteria].find((own) => own?.length);
    const intent = {
      goal,
      objects,
      constraints,
      success_criteria: criteria ?? ['The goal is met'],
      mission_expiry: end.toISOString(),
      ...(task?.purpose && { purpose: task.purpose }),
    };
    return { intent: validated(intent, now) };
  }

  /** The end, or the question to ask about it. */
  #settleEnd(end: EndTime, now: Date): Date | string {
    const question = 'Until when may the agent work? Say "in 2 hours", or give a day and time.';
    if (!end) return this.#defaultLifetime ? addDuration(now, this.#defaultLifetime) : question;
    if (end === 'unclear') return `The end can be read in more than one way. ${question}`;
    if (end <= now) return `That time has passed. ${question}`;
    if (end <= addDuration(now, this.#maxLifetime)) return end;
    return `A Mission lasts at most ${describeDuration(this.#maxLifetime)}. ${question}`;
  }
}

/** Checks the intent by the server's own rules, which also refuse text that cannot be hashed. */
function validated(intent: MissionIntent, now: Date): MissionIntent {
  try {
    return parseIntent(JSON.stringify(intent), now);
  } catch (error) {
    throw error instanceof Refusal ? new AgentError(error.code, error.message) : error;
  }
}
