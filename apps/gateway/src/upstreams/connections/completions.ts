import { type ProtocolError, ProtocolErrorCode } from '@modelcontextprotocol/client';
import { z } from 'zod';
import type { CallOptions } from '../calls/call-options.js';

/** Past this many, the oldest is forgotten. A client cannot count on the notification anyway. */
const MOST_AWAITED = 1000;

const idSchema = z.object({ elicitationId: z.string().max(1024) });
const listSchema = z.object({ elicitations: z.array(z.unknown()) });

const idIn = (params: unknown) => idSchema.safeParse(params).data?.elicitationId;

/**
 * Who was given each of a server's URL elicitations. In MCP 2025-11-25 no other client may hear that
 * one is complete, and the call has usually ended by then.
 */
export class Completions {
  private readonly awaited = new Map<string, CallOptions['onElicitationComplete']>();

  /** An id that a server gives out again belongs to the later call. */
  expect(params: unknown, { onElicitationComplete }: CallOptions): void {
    const id = idIn(params);
    if (id === undefined) return;
    this.awaited.delete(id);
    if (onElicitationComplete) this.awaited.set(id, onElicitationComplete);
    const [oldest = ''] = this.awaited.keys();
    if (this.awaited.size > MOST_AWAITED) this.awaited.delete(oldest);
  }

  /** A server can also ask by an error. */
  expectIn(error: ProtocolError, options: CallOptions): void {
    if (error.code !== ProtocolErrorCode.UrlElicitationRequired) return;
    for (const params of listSchema.safeParse(error.data).data?.elicitations ?? [])
      this.expect(params, options);
  }

  complete(params: unknown): void {
    const id = idIn(params);
    if (id === undefined) return;
    this.awaited.get(id)?.(id);
    this.awaited.delete(id);
  }
}
