import { setTimeout as sleep } from 'node:timers/promises';
import * as openid from 'openid-client';
import { z } from 'zod';
import { check } from '../steps.js';

const revokedSchema = z.object({ error: z.string(), mission_state: z.literal('revoked') });

/** Gives the error code of a call that must be refused as revoked: at once, or before `wait` ends. */
export async function revokedAt(call: () => Promise<unknown>, wait?: AbortSignal): Promise<string> {
  for (;;) {
    const body = await call().then(() => undefined, bodyOf);
    if (body) {
      const refusal = revokedSchema.safeParse(body);
      check(refusal.success, `Not the refusal that was due, but ${JSON.stringify(body)}`);
      return refusal.data.error;
    }
    check(wait && !wait.aborted, 'It was not refused');
    await sleep(250);
  }
}

async function bodyOf(error: unknown): Promise<unknown> {
  if (error instanceof openid.WWWAuthenticateChallengeError) return error.response.json();
  if (error instanceof openid.ResponseBodyError) return error.cause;
  throw error;
}
