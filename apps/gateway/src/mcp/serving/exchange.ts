import { Misconfigured, OAuthError, toOAuthError } from '@missionbound/oauth';
import type { Caller } from '@missionbound/resource';
import type { Message } from '@missionbound/resource/mcp/parts';
import { ProtocolError } from '@modelcontextprotocol/server';
import { Judgement } from '../calls/judgement.js';
import type { Sender } from '../calls/line.js';
import type { Parts } from './parts.js';
import { isCancellation, protocolRefusal } from './refusals.js';

/** One request of a caller who has a Mission. */
export class Exchange {
  readonly judgement: Judgement;
  /** Set if the token itself was refused. Clients get a new one only after an HTTP challenge. */
  challenge?: OAuthError;
  reachedHandler = false;

  constructor(
    readonly parts: Parts,
    readonly sender: Sender,
    readonly message: Message,
    readonly client: { isLegacy: boolean; readsStreams: boolean; left: AbortSignal },
  ) {
    const { offers } = parts;
    this.judgement = new Judgement(sender.caller, offers.targetOf(message), offers.joined);
  }

  /** Runs a request's handler. What an upstream answered passes, and any other failure is worded. */
  async handle<Answer>(
    work: () => Promise<Answer>,
    refuse?: (error: OAuthError) => Answer,
  ): Promise<Answer> {
    this.reachedHandler = true;
    try {
      return await work();
    } catch (thrown) {
      await this.judgement.refused(thrown);
      if (thrown instanceof ProtocolError) throw thrown;
      const error = toOAuthError(thrown);
      if (error.status === 401) this.challenge = error;
      if ((error.status === 500 && !isCancellation(thrown)) || error instanceof Misconfigured) {
        this.parts.offers.joined.logger.error('an MCP request failed', { error });
      }
      if (refuse) return refuse(error);
      throw protocolRefusal(error);
    }
  }

  /** Runs a handler that reads the caller's authority and is not judged, such as a list's. */
  read<Answer>(work: (caller: Caller) => Promise<Answer>): Promise<Answer> {
    const { caller } = this.sender;
    return this.handle(async () => work((await caller.current?.()) ?? caller));
  }
}
