import type { Fetch } from '@missionbound/oauth';
import type { PartyName } from './trace.js';

/** A request or an answer as it was on the wire, credentials and all. */
export interface RawMessage {
  line: string;
  headers: Headers;
  body: string;
}

interface RawStep {
  title: string;
  to: PartyName;
  request: RawMessage;
  answer?: RawMessage;
  milliseconds: number;
}

/** Keeps every request that is sent through it, and its answer. */
export class Recorder {
  readonly steps: RawStep[] = [];
  private stage: Pick<RawStep, 'title' | 'to'> = { title: '', to: 'IdP' };

  constructor(private readonly send: Fetch) {}

  /** Names the requests that follow. There may be several, as when a server asks for a nonce. */
  begin(title: string, to: PartyName): void {
    this.stage = { title, to };
  }

  readonly fetch: Fetch = async (url, init = {}) => {
    const sent = new Request(url, init);
    const line = `${sent.method} ${sent.url}`;
    const request = { line, headers: sent.headers, body: await sent.text() };
    const step: RawStep = { ...this.stage, request, milliseconds: 0 };
    this.steps.push(step);
    const start = performance.now();
    try {
      const response = await this.send(url, init);
      const { status, headers } = response;
      step.answer = { line: String(status), headers, body: await response.clone().text() };
      return response;
    } finally {
      step.milliseconds = Math.round(performance.now() - start);
    }
  };
}
