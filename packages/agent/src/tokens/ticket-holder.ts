import type { AgentError } from '../errors/errors.js';
import type { ProofKey } from '../keys/proof-key.js';

/** The key whose request was refused, or `agent` for a local action, which involves no key. */
export type TicketHolder = ProofKey | 'agent';

const holders = new WeakMap<AgentError, TicketHolder>();

/** Remembers who was refused, because nobody else can submit the refusal's ticket. */
export function noteHolder(error: AgentError, holder: TicketHolder): AgentError {
  holders.set(error, holder);
  return error;
}

export function holderOf(error: AgentError): TicketHolder | undefined {
  return holders.get(error);
}
