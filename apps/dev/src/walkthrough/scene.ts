import { type Agent, type AgentError, MissionInactiveError } from '@missionbound/agent';
import type { Stack } from '../demo/stack-file.js';
import { demoAgent } from './demo-agent.js';
import { DemoUser } from './demo-user.js';
import { check, refusalOf, Steps, type WalkthroughOptions } from './steps.js';

/** How long an API may take to hear of a stop: its staleness bound, and a margin. */
const HEARING_MS = 40_000;
const WAIT_MS = 60_000;

/** Who plays in the walkthrough, and where. */
export interface Scene {
  stack: Stack;
  agent: Agent;
  member: DemoUser;
  admin: DemoUser;
  steps: Steps;
  signal: AbortSignal | undefined;
}

export function sceneOf(stack: Stack, options: WalkthroughOptions): Scene {
  const { fetch, signal } = options;
  return {
    stack,
    agent: demoAgent(stack, fetch),
    member: new DemoUser(stack.authorization_server, stack.users.member, fetch),
    admin: new DemoUser(stack.authorization_server, stack.users.admin, fetch),
    steps: new Steps(options),
    signal,
  };
}

/** Limits the wait for a decision that has been made, so that a silent server fails the step. */
export function shortWait({ signal }: Scene): AbortSignal {
  return AbortSignal.any([AbortSignal.timeout(WAIT_MS), ...(signal ? [signal] : [])]);
}

/** Requires `server` to refuse `call` because the Mission is in `state`, and says how it did. */
export async function refusedAs(
  state: string,
  scene: Scene,
  server: string,
  call: () => Promise<unknown>,
): Promise<string> {
  const stopped = (error: AgentError) =>
    error instanceof MissionInactiveError && error.state === state;
  return `${await refusedBy(server, scene, call, stopped)}, mission_state ${state}`;
}

/** Requires `server` to refuse `call` for the expected reason, and says how it did. */
export async function refusedBy(
  server: string,
  { stack, signal }: Scene,
  call: () => Promise<unknown>,
  isExpected: (refusal: AgentError) => boolean,
): Promise<string> {
  // The authorization server must refuse at once. An API is given time to hear of the change.
  const [who, patienceMs] =
    server === stack.authorization_server
      ? ['the authorization server', 0]
      : ['the API, its token unexpired', HEARING_MS];
  const refusal = await refusalOf(call, { patienceMs, signal });
  check(isExpected(refusal) && refusal.server === server, unexpected(refusal));
  return `refused by ${who}: ${refusal.code}`;
}

export function unexpected({ code, server = 'the agent', message }: AgentError): string {
  return `Not the refusal that was due, but ${code} from ${server}: ${message}`;
}
