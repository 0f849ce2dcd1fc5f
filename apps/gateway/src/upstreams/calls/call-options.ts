import type { Caller } from '@missionbound/resource';
import type {
  LoggingLevel,
  LoggingMessageNotification,
  Progress,
  RequestMethod,
  RequestTypeMap,
  Result,
  Tool,
} from '@modelcontextprotocol/client';

export interface UpstreamRequest<Method extends RequestMethod = RequestMethod> {
  method: Method;
  params?: Record<string, unknown>;
}

/** What a server may ask of the client during a call. */
export type Question = RequestTypeMap['sampling/createMessage' | 'elicitation/create'];
export type Ask = (question: Question, signal: AbortSignal) => Promise<Result>;

export interface CallOptions {
  caller: Caller | undefined;
  /** Cancels the call, at the server too. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  onLog?: (message: LoggingMessageNotification['params']) => void;
  /** The least severe messages to ask for. A session may send less severe ones too. */
  logLevel?: LoggingLevel;
  /** Gets only questions that are surely meant for this caller. The time-out pauses meanwhile. */
  ask?: Ask;
  /** Hears that a URL elicitation of this call is complete. It is kept after the call has ended. */
  onElicitationComplete?: (elicitationId: string) => void;
  /** The called tool's definition, which says what to repeat in `Mcp-Param-*` headers. */
  tool?: Tool;
}
