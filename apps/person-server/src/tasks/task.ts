import type { MissionReference, Requirement, ResourceToken } from '@missionbound/aauth';
import type { Call, Prompt } from '@missionbound/authority-client';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import type { Caller } from '../agents/agents.js';

export interface MissionTask {
  kind: 'mission';
  description: string;
  tools: string[];
}

export interface TokenTask {
  kind: 'token';
  mission: MissionReference;
  /** The Mission that was running when it was asked for. */
  mission_id: string;
  resource_token: string;
  claims: ResourceToken;
  justification?: string;
  /** One for all tries, so that the gate counts and records it once. */
  jti: string;
  /** An expansion has been approved for it. It gets no second. */
  expanded?: boolean;
}

export interface PromptTask {
  kind: 'prompt';
  mission_id: string;
  prompt: Prompt;
}

/** What an agent has asked for. */
export type Task = MissionTask | TokenTask | PromptTask;

/** An access server's own pending request. Times are in seconds. */
export interface Federated {
  location: string;
  requirement?: Requirement;
  poll_at: number;
  not_after: number;
}

/** A request that is under way. With neither `interaction` nor `federated`, it can go on at once. */
export interface Progress {
  task: Task;
  capabilities?: string[];
  /** How often its person has been asked. It numbers the interactions, so a repeat opens no other. */
  asked: number;
  interaction?: string;
  /** The interaction of the request that the agent has updated. */
  replaces?: string;
  federated?: Federated;
}

export interface Answer {
  status?: number;
  headers?: Record<string, string>;
  /** A buffer is JSON that must go out as it is. */
  body?: object;
}

/** What comes of trying a task. */
export type Outcome =
  { answer: Answer } | { ask: Call<'openInteraction'>['about'] } | { federated: Federated };

export function send(reply: FastifyReply, { status = 200, headers = {}, body }: Answer): void {
  reply.status(status).headers(headers);
  if (body) reply.type('application/json');
  reply.send(body);
}

export const capabilitiesSchema = z.array(z.string().max(64)).max(16).optional();

/** What the agent says it can do, now or else when it proposed the mission. Nothing if it never said. */
export function capabilitiesOf(
  caller: Caller,
  body: { capabilities?: string[] },
  earlier?: string[] | null,
): string[] | undefined {
  const header = caller.capabilities.length > 0 ? caller.capabilities : undefined;
  return body.capabilities ?? header ?? earlier ?? undefined;
}
