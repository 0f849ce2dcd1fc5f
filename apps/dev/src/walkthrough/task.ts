import type { AccessRequest, Delegate, Mission } from '@missionbound/agent';
import { z } from 'zod';
import type { Stack } from '../demo/stack-file.js';
import { check } from './steps.js';

const TITLE = 'Q2 board packet';
const created = z.object({ id: z.string() });

/** An agent's or a sub-agent's calls to the demo APIs, under an approved Mission. */
export class Task<Holder extends Mission | Delegate = Mission> {
  private readonly folder: string;

  constructor(
    private readonly mission: Holder,
    private readonly resources: Stack['resources'],
  ) {
    this.folder = `${resources.docs}/folders/board-materials/documents`;
  }

  readCalendar() {
    const answer = z.object({ items: z.array(z.unknown()) });
    return this.call(answer, `${this.resources.calendar}/events?days=14`);
  }

  askForFinancials(this: Task): Promise<AccessRequest> {
    return this.mission.requestAccess({
      resource: this.resources.finance,
      actions: ['query_financials'],
      justification: 'The packet needs the figures for Q2.',
    });
  }

  readFinancials() {
    return this.call(z.object({ period: z.string() }), `${this.resources.finance}/reports/Q2 2026`);
  }

  requestSignature() {
    return this.call(created, `${this.resources.signing}/requests`, { title: TITLE });
  }

  listDocuments() {
    return this.call(z.object({ items: z.array(created) }), this.folder);
  }

  writeDocument() {
    const draft = { title: TITLE, content: 'Agenda and minutes.', classification: 'confidential' };
    return this.call(created, this.folder, draft);
  }

  /**
   * Needs permission both to write and to read, since it looks for the new document in the folder.
   */
  async writeAndFindDocument(): Promise<void> {
    const { id } = await this.writeDocument();
    const { items } = await this.listDocuments();
    check(
      items.some((document) => document.id === id),
      'The folder does not list the new document',
    );
  }

  private async call<T>(answer: z.ZodType<T>, url: string, json?: object): Promise<T> {
    const headers = { 'content-type': 'application/json' };
    const response = await this.mission.fetch(url, {
      signal: AbortSignal.timeout(60_000),
      ...(json && { method: 'POST', headers, body: JSON.stringify(json) }),
    });
    if (!response.ok)
      throw new Error(`${url} answered ${response.status}: ${await response.text()}`);
    const parsed = answer.safeParse(await response.json());
    check(parsed.success, `${url} answered in an unexpected form`);
    return parsed.data;
  }
}
