import { addAbortListener } from 'node:events';
import { OAuthError } from '@missionbound/oauth';
import type { Message } from '@missionbound/resource/mcp/parts';
import {
  isJSONRPCErrorResponse,
  isJSONRPCResultResponse,
  ProtocolError,
  type Server,
} from '@modelcontextprotocol/server';
import { z } from 'zod';
import type { Leases } from '../sessions/leases.js';
import { ownerOf } from '../sessions/owner.js';
import type { CallRequest, Line, Sender } from './line.js';
import { OpenQuestions } from './questions.js';
import { reportsTo } from './reports.js';

const cancellationSchema = z.object({
  method: z.literal('notifications/cancelled'),
  params: z.object({ requestId: z.union([z.string(), z.number()]) }),
});

/**
 * The calls of clients on the 2025 revisions. Their cancellations and answers arrive in other HTTP
 * requests, which find the call here.
 */
export class LegacyCalls {
  private readonly running = new Map<string, Server>();
  private readonly questions = new OpenQuestions<string>();

  constructor(private readonly leases: Leases) {}

  open(request: CallRequest): Line {
    const { sender, judgement, server, readsStreams } = request;
    const { session } = sender;
    const { mcpReq } = request.context;
    const lease = this.leases.take(sender.caller, (latest) => judgement.recheck(latest));
    const key = keyOf(sender, mcpReq.id);
    // Without a session, two clients of one Mission could use the same request id.
    if (session) this.running.set(key, server);
    const cancelling = addAbortListener(mcpReq.signal, () => lease.end(mcpReq.signal.reason));
    return {
      signal: lease.signal,
      reports: reportsTo(request, session?.logLevel ?? 'debug'),
      abilities: session && readsStreams ? session.abilities : [],
      ask: ({ method, params }, signal) =>
        this.questions.wait(keyOf(sender), signal, (id) =>
          server.transport?.send(
            { jsonrpc: '2.0', id, method, params: withElicitationId(params, id) },
            { relatedRequestId: mcpReq.id },
          ),
        ),
      deliver: (outcome) =>
        outcome.finally(() => {
          this.running.delete(key);
          lease.end();
          cancelling[Symbol.dispose]();
        }),
    };
  }

  /** Takes a cancellation or an answer to the sender's own call, and ignores any other message. */
  async hear(sender: Sender, message: Message): Promise<void> {
    const cancelled = cancellationSchema.safeParse(message).data?.params.requestId;
    if (cancelled !== undefined) await this.running.get(keyOf(sender, cancelled))?.close();

    if (isJSONRPCResultResponse(message)) this.answered(sender, message.id).resolve(message.result);
    if (isJSONRPCErrorResponse(message)) {
      const { code, message: reason } = message.error;
      this.answered(sender, message.id).reject(new ProtocolError(code, reason));
    }
  }

  /** An answer at the wrong replica must not be accepted, or its call would wait on in silence. */
  private answered(sender: Sender, id: unknown) {
    const key = String(id);
    const isOwn = this.questions.open.get(key)?.detail === keyOf(sender);
    const question = isOwn && this.questions.take(key);
    if (question) return question;
    throw new OAuthError(
      'invalid_request',
      'No call of yours waits for this answer here; it has ended, or runs at another replica',
    );
  }
}

const keyOf = ({ caller, session }: Sender, requestId?: string | number) =>
  JSON.stringify([ownerOf(caller), session?.id, requestId]);

/** Revision 2025-11-25 requires the id, which a later upstream does not send. */
function withElicitationId(params: Record<string, unknown>, id: string) {
  return params.mode === 'url' ? { elicitationId: id, ...params } : params;
}
