import { ApprovalElicitation } from '@missionbound/resource/mcp/parts';
import type {
  InputRequiredResult,
  Result,
  Server,
  ServerContext,
} from '@modelcontextprotocol/server';
import type { Line } from '../calls/line.js';
import { isLaterRound } from '../calls/modern-calls.js';
import { linksOnly, screened, screenedError } from '../calls/questions.js';
import { asOwn, sendAndSettle } from '../calls/send.js';
import type { Prepared } from '../offers/offer.js';
import type { Session } from '../sessions/sessions.js';
import type { Exchange } from './exchange.js';

/** A tool's call, a prompt or a read. These are judged, and go to an upstream. */
export interface Call<Answer> {
  /** What a later round must repeat. */
  asked: unknown;
  prepare(signal: AbortSignal): Promise<Prepared<Answer>>;
}

/** Begins a call, or goes on with one that was waiting for the client's answer. */
export async function answerCall<Answer extends Result>(
  exchange: Exchange,
  server: Server,
  context: ServerContext,
  call: Call<Answer>,
): Promise<Answer | InputRequiredResult> {
  const { parts, sender, judgement } = exchange;
  const { isLegacy, readsStreams, left } = exchange.client;
  const request = { sender, judgement, server, context, readsStreams, asked: call.asked };
  const opensUrls = canOpenUrls(sender.session);
  const approval = new ApprovalElicitation(context.mcpReq, opensUrls);
  try {
    // For a 2025 client, the SDK misses a connection that closed before it was given the request.
    left.throwIfAborted();
    if (!isLegacy && isLaterRound(context)) return await parts.modernCalls.resume<Answer>(request);
    const line = (isLegacy ? parts.legacyCalls : parts.modernCalls).open(request);
    return await line.deliver(carryOut(call, exchange, line, approval));
  } catch (error) {
    const question = approval.askFor(error);
    if (question) return question;
    throw screenedError(error, parts.offers.joined.settings.client_requests, opensUrls);
  }
}

/** The one way from a client's call to an upstream. It runs once, however many rounds there are. */
async function carryOut<Answer extends Result>(
  call: Call<Answer>,
  { parts, judgement, sender: { session } }: Exchange,
  { signal, reports, abilities, ask }: Line,
  approval: ApprovalElicitation,
): Promise<Answer> {
  const prepared = await call.prepare(signal);
  signal.throwIfAborted();

  const patience = approval.patience();
  const waitForApproval = patience && AbortSignal.any([patience, signal]);
  const { reservation, shown } = await judgement.authorize({
    ...prepared.operation,
    waitForApproval,
  });

  const allowed = parts.offers.joined.settings.client_requests;
  const askScreened = screened(ask, { abilities, allowed, closing: parts.closing.signal });
  const getsLinks = session && canOpenUrls(session) && allowed.includes('elicitation');
  const answer = await sendAndSettle(prepared, reservation, {
    ...reports,
    caller: judgement.caller,
    signal,
    ask: shown ? linksOnly(askScreened) : askScreened,
    onElicitationComplete: getsLinks ? parts.sessionStreams.completionsTo(session) : undefined,
  });
  return asOwn(answer);
}

/** Only a client of a 2025 revision has a session. */
const canOpenUrls = (session?: Session) =>
  session?.abilities.includes('elicitation by url') ?? false;
