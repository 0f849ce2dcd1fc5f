import type { Client, Notification, ResultTypeMap } from '@modelcontextprotocol/client';
import { type Call, currentCall, nobodyToAsk } from '../calls/call.js';
import type { Question } from '../calls/call-options.js';
import type { Completions } from './completions.js';

export const LISTS = ['tools', 'prompts', 'resources'] as const;
export const listChanged = (list: (typeof LISTS)[number]) => `notifications/${list}/list_changed`;

/** These tell nothing of one person's work to another. */
const FOR_EVERYONE = new Set([...LISTS.map(listChanged), 'notifications/resources/updated']);

export interface Audience {
  /** Whether the connection serves several people. */
  shared: boolean;
  calls: ReadonlySet<Call>;
  completions: Completions;
  notify(notification: Notification): void;
}

/** Passes what a server says by itself to whom it concerns. In doubt, that is nobody. */
export function routeInbound(client: Client, audience: Audience): void {
  const { shared, calls, completions, notify } = audience;
  /** Stdio does not say which call a message is about, so all that run must be one caller's. */
  const isInDoubt = () => shared || new Set(Array.from(calls, callerOf)).size > 1;
  const callThatTakes = (option: 'ask' | 'onLog') =>
    currentCall() ??
    (isInDoubt() ? undefined : [...calls].findLast(({ options }) => options[option]));

  for (const method of ['sampling/createMessage', 'elicitation/create'] as const) {
    client.setRequestHandler(method, async (question: Question, { mcpReq }) => {
      const call = callThatTakes('ask');
      if (!call) throw nobodyToAsk(question);
      completions.expect(question.params, call.options);
      // The SDK checks the answer against the method's schema.
      return (await call.ask(question, mcpReq.signal)) as ResultTypeMap[typeof method];
    });
  }

  client.setNotificationHandler('notifications/message', (notification) => {
    const call = callThatTakes('onLog');
    if (call) call.options.onLog?.(notification.params);
    else if (!isInDoubt()) notify(notification);
  });

  client.fallbackNotificationHandler = async ({ method, params }) => {
    if (method === 'notifications/elicitation/complete') completions.complete(params);
    if (!FOR_EVERYONE.has(method)) return;
    // `_meta` names the gateway's subscription, which means nothing to a client.
    const { _meta, ...rest } = params ?? {};
    notify({ method, ...(Object.keys(rest).length > 0 && { params: rest }) });
  };
}

/** One person's Missions may share a process, and so may an agent and its sub-agents. */
function callerOf({ options: { caller } }: Call): string {
  return JSON.stringify([caller?.mission?.id, caller?.clientId, caller?.claims.act?.sub]);
}
