import { addAbortListener } from 'node:events';
import { isJsonObject } from '@missionbound/core';
import type { Result } from '@modelcontextprotocol/server';
import type { Ask, Question } from '../../upstreams/upstream.js';
import type { Lease } from '../sessions/leases.js';
import { OpenQuestions } from './questions.js';
import type { Reports } from './reports.js';

/** One HTTP request of a call. */
export interface Round {
  reports: Reports;
  signal: AbortSignal;
  answers?: Record<string, unknown>;
}

/**
 * A call of a 2026-07-28 client. That revision ends a request to ask a question, and the client
 * repeats it with the answer. Meanwhile the upstream's call stays open here, so that it is judged
 * and counted once, and no state of the upstream's passes through the client.
 */
export class ResumableCall {
  private readonly questions = new OpenQuestions<Question>();
  private asked = Promise.withResolvers<undefined>();
  /** They go to whichever round is open. */
  readonly reports: Reports;

  constructor(
    readonly lease: Lease,
    private ofRound: Reports,
  ) {
    this.reports = {
      logLevel: ofRound.logLevel,
      onProgress: (progress) => this.ofRound.onProgress?.(progress),
      onLog: (message) => this.ofRound.onLog?.(message),
    };
  }

  readonly ask: Ask = (question, signal) =>
    this.questions.wait(question, signal, () => this.asked.resolve(undefined));

  /** Waits for the call's result, or for questions that it cannot go on without. */
  async next(outcome: Promise<Result>, { reports, signal, answers = {} }: Round) {
    this.ofRound = reports;
    for (const [key, answer] of Object.entries(answers)) {
      if (isJsonObject(answer)) this.questions.take(key)?.resolve(answer);
    }
    using _cancel = addAbortListener(signal, () => this.lease.end(signal.reason));
    while (this.questions.open.size === 0) {
      this.asked = Promise.withResolvers();
      const result = await Promise.race([outcome, this.asked.promise]);
      if (result) return { result };
    }
    this.ofRound = {};
    const open = Array.from(this.questions.open, ([key, { detail }]) => [key, detail] as const);
    return { questions: Object.fromEntries(open) };
  }
}
