import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import {
  CLIENT_CAPABILITIES_META_KEY,
  INVALID_PARAMS,
  inputRequired,
  LOG_LEVEL_META_KEY,
  ProtocolError,
  type Result,
  type ServerContext,
} from '@modelcontextprotocol/server';
import { z } from 'zod';
import type { Leases } from '../sessions/leases.js';
import { ownerOf } from '../sessions/owner.js';
import { LOG_LEVELS } from '../sessions/sessions.js';
import type { CallRequest, Line } from './line.js';
import { ANSWER_MS, abilitiesOf } from './questions.js';
import { reportsTo } from './reports.js';
import { ResumableCall, type Round } from './resumable-call.js';

const envelopeSchema = z.object({
  [CLIENT_CAPABILITIES_META_KEY]: z.unknown(),
  [LOG_LEVEL_META_KEY]: z.enum(LOG_LEVELS).optional(),
});

interface Running {
  call: ResumableCall;
  outcome: Promise<Result>;
  /** Whose call it is and what it asks for, which a later round must repeat. */
  identity: unknown;
}

export const isLaterRound = ({ mcpReq }: ServerContext) => mcpReq.requestState() !== undefined;

/** The calls of 2026-07-28 clients. Those that wait for an answer are kept by `requestState`. */
export class ModernCalls {
  private readonly waiting = new Map<string, Running & { forget(): void }>();

  constructor(private readonly leases: Leases) {}

  open(request: CallRequest): Line {
    const { judgement } = request;
    const round = roundOf(request);
    const lease = this.leases.take(judgement.caller, (latest) => judgement.recheck(latest));
    const call = new ResumableCall(lease, round.reports);
    return {
      signal: lease.signal,
      reports: call.reports,
      abilities: abilitiesOf(round.capabilities),
      ask: call.ask,
      deliver: (outcome) => this.run({ call, outcome, identity: identityOf(request) }, round),
    };
  }

  async resume<Answer extends Result>(request: CallRequest) {
    const { judgement, context } = request;
    const round = roundOf(request);
    await judgement.caller.current?.();
    const waiting = this.waiting.get(context.mcpReq.requestState<string>() ?? '');
    if (!waiting || !isDeepStrictEqual(waiting.identity, identityOf(request))) {
      const reason =
        'The requestState has expired, or belongs to another call; the server may have acted on the call, so check before you begin it again';
      throw new ProtocolError(INVALID_PARAMS, reason);
    }
    waiting.forget();
    judgement.continued();
    return this.run<Answer>(waiting, round);
  }

  endWaiting(): void {
    for (const { call } of this.waiting.values()) call.lease.end();
  }

  private async run<Answer extends Result>(running: Running, round: Round) {
    using ending = new DisposableStack();
    ending.defer(() => running.call.lease.end());
    const { result, questions } = await running.call.next(running.outcome, round);
    // A call's identity has its method, so each round expects the same kind of result.
    if (result) return result as Answer;
    ending.move();
    return inputRequired({ inputRequests: questions, requestState: this.keep(running) });
  }

  private keep(running: Running): string {
    const state = randomUUID();
    const { lease } = running.call;
    const timer = setTimeout(() => lease.end(), ANSWER_MS).unref();
    const forget = () => {
      clearTimeout(timer);
      lease.signal.removeEventListener('abort', forget);
      this.waiting.delete(state);
    };
    lease.signal.addEventListener('abort', forget);
    if (lease.signal.aborted) forget();
    else this.waiting.set(state, { ...running, forget });
    return state;
  }
}

const identityOf = ({ sender, asked }: CallRequest) => [ownerOf(sender.caller), asked];

function roundOf(request: CallRequest): Round & { capabilities: unknown } {
  const { signal, inputResponses: answers, envelope } = request.context.mcpReq;
  const declared = envelopeSchema.parse(envelope);
  const reports = reportsTo(request, declared[LOG_LEVEL_META_KEY]);
  return { reports, signal, answers, capabilities: declared[CLIENT_CAPABILITIES_META_KEY] };
}
