import type { Caller } from '@missionbound/resource';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { Calendar } from '../apis/calendar/calendar.js';
import { Documents, documentSchema, nameSchema } from '../apis/docs/documents.js';
import { Finance } from '../apis/finance/finance.js';
import { Signing, signatureRequestSchema } from '../apis/signing/signing.js';
import type { ApiName } from '../settings/config.js';

export interface Tool<Input extends z.ZodObject = z.ZodObject> {
  action: string;
  description: string;
  readOnly?: boolean;
  input: Input;
  /** Calls the same method as the REST route, so that both are authorized in one place. */
  run(caller: Caller, args: z.output<Input>): Promise<object | undefined>;
}

const tool = <Input extends z.ZodObject>(definition: Tool<Input>): Tool => definition;

/** The tools of each API, by name. */
@Injectable()
export class Tools implements Record<ApiName, Record<string, Tool>> {
  readonly docs;
  readonly calendar;
  readonly finance;
  readonly signing;

  constructor(documents: Documents, calendar: Calendar, finance: Finance, signing: Signing) {
    this.docs = {
      list_documents: tool({
        action: 'documents.read',
        description: 'Lists the documents in a folder, newest first.',
        readOnly: true,
        input: z.object({
          folder: nameSchema,
          cursor: z.string().min(1).optional().describe('The next_cursor of the page before.'),
        }),
        run: (caller, { folder, cursor }) => documents.list(caller, folder, cursor),
      }),
      create_document: tool({
        action: 'documents.write',
        description: 'Stores a document, which may have any members, in a folder.',
        input: z.object({ folder: nameSchema, document: documentSchema.loose() }),
        run: (caller, { folder, document }) => documents.create(caller, folder, document),
      }),
    };
    this.calendar = {
      list_events: tool({
        action: 'calendar.events.read',
        description: 'Lists the events of the coming days.',
        readOnly: true,
        input: z.object({ days: z.int().min(1).max(99_999).default(1) }),
        run: (caller, { days }) => calendar.events(caller, days),
      }),
    };
    this.finance = {
      query_financials: tool({
        action: 'query_financials',
        description: 'Gives the revenue and expenses of a period.',
        readOnly: true,
        input: z.object({ period: z.string().min(1).describe("Such as 'Q2 2026'.") }),
        run: (caller, { period }) => finance.report(caller, period),
      }),
      create_payment: tool({
        action: 'payments.create',
        description: "Pays a vendor, out of the Mission's budget.",
        input: z.object({
          amount: z.union([z.string(), z.number()]).describe("A decimal such as '12.50'."),
          currency: z.string().describe("An ISO 4217 code such as 'USD'."),
          idempotency_key: z.string().optional().describe('A retry with the same key pays once.'),
        }),
        run: (caller, { idempotency_key, ...payment }) =>
          finance.pay(caller, payment, idempotency_key),
      }),
    };
    this.signing = {
      request_signature: tool({
        action: 'signatures.request',
        description: 'Asks for a signature.',
        input: signatureRequestSchema,
        run: (caller, request) => signing.request(caller, request),
      }),
    };
  }
}
