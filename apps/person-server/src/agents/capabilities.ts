import { z } from 'zod';
import type { Caller } from './caller.js';

export const capabilitiesSchema = z.array(z.string().max(64)).max(16).optional();

/**
 * The capabilities that the agent declares now, or else those that it declared with its proposal.
 */
export function capabilitiesOf(
  caller: Caller,
  body: { capabilities?: string[] },
  earlier?: string[] | null,
): string[] | undefined {
  const header = caller.capabilities.length > 0 ? caller.capabilities : undefined;
  return body.capabilities ?? header ?? earlier ?? undefined;
}
