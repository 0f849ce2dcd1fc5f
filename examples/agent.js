import { readFileSync } from 'node:fs';
import { Agent, AgentError } from '@missionbound/agent';

const stack = JSON.parse(readFileSync('.missionbound/stack.json', 'utf8'));
const { authorization_server: issuer, resource_as, clients, resources } = stack;
const registrations = [{ issuer: resource_as, ...clients.agent_at_resource_as }];
const agent = new Agent({ issuer, ...clients.agent, registrations });

const intent = {
  goal: 'Prepare the quarterly board packet',
  objects: ['calendar context', 'Q2 financials'],
  constraints: [],
  success_criteria: ['The packet is drafted'],
  mission_expiry: new Date(Date.now() + 3_600_000).toISOString(),
};
const show = (url) => console.log(`Approve at ${url}`);

// After "Ask for less" it proposes again, and the server leaves out what the user struck.
const propose = (clarificationHandle) =>
  agent.requestApproval(intent, show, { clarificationHandle }).catch((error) => {
    return error.clarification ? propose(error.clarification.handle) : doWithout(error);
  });

function doWithout(error) {
  if (!(error instanceof AgentError)) throw error;
  console.log(error.message);
}

const mission = await propose();
const print = async (response) => console.log(await response.json());
await mission?.fetch(`${resources.calendar}/events?days=7`).then(print, doWithout);
// Finance has an authorization server of its own, so this call makes the ID-JAG hop.
await mission?.fetch(`${resources.finance}/reports/Q2 2026`).then(print, doWithout);
