import { Agent, type MissionIntent, Shaper } from '@missionbound/agent';
import type { Fetch } from '@missionbound/oauth';
import { BOARD_PACKET_PURPOSE } from '../demo/catalog.js';
import type { Stack } from '../demo/stack-file.js';
import { check } from './steps.js';

export const BOARD_PACKET_PROMPT = 'Prepare the quarterly board packet and route it for approval';
export const PAYMENT_RUN_PROMPT = 'Do the payment run within 2 hours';

const shaper = new Shaper({
  defaultLifetime: 'P1D',
  catalog: {
    objects: [
      { name: 'board materials' },
      { name: 'calendar context', keywords: ['calendar'] },
      { name: 'Q2 financials', keywords: ['finance'] },
      { name: 'vendor payments', keywords: ['finance', 'invoice'] },
      { name: 'signing workflow', keywords: ['signature', 'for approval'] },
    ],
    constraints: [{ name: 'confidential classification' }, { name: 'calendar window of 30 days' }],
    tasks: [
      {
        name: 'board packet',
        purpose: BOARD_PACKET_PURPOSE,
        objects: ['board materials', 'calendar context'],
        constraints: ['confidential classification', 'calendar window of 30 days'],
        success_criteria: ['The packet is drafted', 'The packet is sent for signature'],
      },
      {
        name: 'payment run',
        purpose: 'urn:example:mission:payment-run',
        objects: ['calendar context', 'Q2 financials', 'vendor payments'],
        success_criteria: ['Each invoice that is due is paid'],
      },
    ],
  },
});

export function demoAgent(stack: Stack, fetch?: Fetch): Agent {
  return new Agent({
    issuer: stack.authorization_server,
    ...stack.clients.agent,
    registrations: [{ issuer: stack.resource_as, ...stack.clients.agent_at_resource_as }],
    fetch,
  });
}

export async function intentFor(prompt: string): Promise<MissionIntent> {
  const { intent, questions } = await shaper.shape(prompt);
  check(intent, `The Shaper asks: ${questions?.map(({ text }) => text).join(' ')}`);
  return intent;
}
