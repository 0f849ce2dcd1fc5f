import { Cache, conflict, type RequestParameters, toOAuthError } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { VNode } from 'preact';
import type { Viewer } from '../../viewer/viewer.js';

const REMEMBERED_SECONDS = 24 * 3600;
const DOUBLE_CLICK_MS = 2000;

type Result = string | VNode;

/**
 * Carries out each drawing of a form once, however often it is sent. A browser shows only the
 * answer to the second click of a double click, so that one gets the result of the first. The
 * result may hold a secret, and therefore waits in this process alone, for a moment.
 */
@Injectable()
export class SentOnce {
  private readonly recent = new Map<string, Promise<Result>>();

  constructor(private readonly cache: Cache) {}

  run({ browser }: Viewer, form: RequestParameters, work: () => Promise<Result>): Promise<Result> {
    const fields = form.names().map((name) => [name, form.get(name)]);
    const key = `sent-form:${browser.secretFor(JSON.stringify(fields))}`;
    const earlier = this.recent.get(key);
    if (earlier) return earlier;

    const forget = () => this.recent.delete(key);
    const result = this.claimAndRun(key, work);
    this.recent.set(key, result);
    result.then(() => setTimeout(forget, DOUBLE_CLICK_MS).unref(), forget);
    return result;
  }

  private async claimAndRun(key: string, work: () => Promise<Result>): Promise<Result> {
    if (!(await this.cache.claim(key, REMEMBERED_SECONDS))) {
      const reason =
        'This form had been sent before, so it was not carried out again. If it made a secret that you missed, add another and remove that one.';
      throw conflict(reason);
    }
    try {
      return await work();
    } catch (error) {
      // A refusal changed nothing. After an outage, nobody knows.
      if (toOAuthError(error).status < 500) await this.cache.delete(key);
      throw error;
    }
  }
}
