import { setTimeout as sleep } from 'node:timers/promises';
import {
  ClarificationRequiredError,
  type Mission,
  MissionDeniedError,
  MissionInactiveError,
  OutOfBoundsError,
} from '@missionbound/agent';
import type { Stack } from '../demo/stack-file.js';
import { BOARD_PACKET_PROMPT, demoAgent, intentFor } from './demo-agent.js';
import { missionsPageOf } from './demo-user.js';
import { Steps } from './steps.js';
import { Task } from './task.js';

const APPROVAL_WAIT_MS = 600_000;

export interface ProposalOptions {
  print(line: string): void;
  /** Gives the person the link at which they decide. */
  show(url: string): void;
  signal: AbortSignal;
}

/** The walkthrough's agent, with a person at a real browser in the user's part. */
export async function playProposal(stack: Stack, options: ProposalOptions): Promise<void> {
  const { print } = options;
  const mission = await askUser(stack, options);
  if (mission instanceof MissionDeniedError) {
    return print(`The agent got no token. ${mission.message}`);
  }
  print(`You approved ${mission.id}.\n`);

  const stop = await work(mission, stack, options).catch(stopBehind);
  print(`${stop.server} refused the agent: the Mission is ${stop.state}.`);
}

/** Ends only by throwing, as it does when the Mission stops. */
async function work(mission: Mission, stack: Stack, options: ProposalOptions): Promise<never> {
  const { print, signal } = options;
  const task = new Task(mission, stack.resources);
  const steps = new Steps({ print, signal });
  const step = (title: string, call: () => Promise<unknown>) =>
    steps.run(title, () => call().then(() => 'done', unlessStruckOut), String);
  await step('Read the calendar', () => task.readCalendar());
  await step('Write a document', () => task.writeDocument());
  await step('Hand off to signing', () => task.requestSignature());

  const request = await task.askForFinancials();
  const where = request.approvalUrl ? ` Decide here:\n\n  ${request.approvalUrl}` : '';
  print(`\nThe agent asks for the Q2 financials too.${where}`);
  const ended = new AbortController();
  request
    .wait({ signal: AbortSignal.any([signal, ended.signal]) })
    .then(() => task.readFinancials())
    .then(({ period }) => print(`The agent has read ${period} under the successor ${mission.id}.`))
    .catch((error: Error) => {
      if (signal.aborted || ended.signal.aborted) return;
      print(`The agent does without finance. ${error.message}`);
    });

  print('\nMeanwhile it works every second. Revoke its Mission, and watch:\n');
  print(`  ${missionsPageOf(stack.authorization_server)}\n`);
  try {
    for (;;) {
      await keepBusy(mission, task).catch(unlessStruckOut);
      await sleep(1000, undefined, { signal });
    }
  } finally {
    ended.abort();
    // The request is cancelled, since nobody would collect a later approval.
    await request.cancel().catch(({ message }: Error) => {
      print(`The request for the financials could not be taken back. ${message}`);
    });
  }
}

async function askUser(stack: Stack, { print, show, signal: interrupted }: ProposalOptions) {
  const [agent, intent] = [demoAgent(stack), await intentFor(BOARD_PACKET_PROMPT)];
  for (let clarificationHandle: string | undefined; ; ) {
    const expiry = AbortSignal.timeout(APPROVAL_WAIT_MS);
    const signal = AbortSignal.any([interrupted, expiry]);
    try {
      return await agent.requestApproval(intent, show, { signal, clarificationHandle });
    } catch (error) {
      if (expiry.aborted) throw new Error('The link expired before anyone decided.');
      if (error instanceof MissionDeniedError) return error;
      if (!(error instanceof ClarificationRequiredError)) throw error;
      // The intent can stay as it is, since the server withholds whatever was struck out.
      print('You asked for a change, so the agent proposes again without what you struck out.\n');
      clarificationHandle = error.clarification.handle;
    }
  }
}

/** An agent without the calendar renews a token instead, so that it still hears of a stop. */
function keepBusy(mission: Mission, task: Task): Promise<unknown> {
  return task.readCalendar().catch((error: unknown) => {
    unlessStruckOut(error);
    return mission.refresh(mission.authority[0]?.resource ?? '');
  });
}

/** Finds the error that says the Mission has stopped. A failed step wraps it as its `cause`. */
function stopBehind(error: Error): MissionInactiveError {
  const stop = [error, error.cause].find((one) => one instanceof MissionInactiveError);
  if (stop) return stop;
  throw error;
}

function unlessStruckOut(error: unknown): string {
  if (error instanceof OutOfBoundsError) return 'left out, since you did not approve it';
  throw error;
}
