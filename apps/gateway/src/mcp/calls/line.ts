import type { Caller } from '@missionbound/resource';
import type {
  InputRequiredResult,
  Result,
  Server,
  ServerContext,
} from '@modelcontextprotocol/server';
import type { Ask } from '../../upstreams/upstream.js';
import type { Session } from '../sessions/sessions.js';
import type { Judgement } from './judgement.js';
import type { Reports } from './reports.js';

/** Who sent a message. A client that ignores sessions has none. */
export interface Sender {
  caller: Caller;
  session: Session | undefined;
}

/** The request that begins a call, or goes on with one. */
export interface CallRequest {
  sender: Sender;
  judgement: Judgement;
  server: Server;
  context: ServerContext;
  readsStreams: boolean;
  /** What the call asks for, which a later round must repeat. */
  asked: unknown;
}

/** A running call's line to its client, in whichever revision that client speaks. */
export interface Line {
  /** Aborted when the client cancels the call, or its Mission stops. */
  signal: AbortSignal;
  reports: Reports;
  /** The kinds of question that the client can answer. */
  abilities: string[];
  ask: Ask;
  /** Gives the client the outcome, or the questions that come first. The line ends with the call. */
  deliver<Answer extends Result>(outcome: Promise<Answer>): Promise<Answer | InputRequiredResult>;
}
