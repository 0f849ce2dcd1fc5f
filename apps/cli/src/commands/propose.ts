import { setTimeout as sleep } from 'node:timers/promises';
import {
  ClarificationRequiredError,
  type Mission,
  MissionDeniedError,
  MissionInactiveError,
  OutOfBoundsError,
} from '@missionbound/agent';
import { DataFolder } from '../stack/data-folder.js';
import { BOARD_PACKET_PROMPT, demoAgent, intentFor } from '../walkthrough/demo-agent.js';
import { missionsPageOf } from '../walkthrough/demo-user.js';
import { Steps } from '../walkthrough/steps.js';
import { Task } from '../walkthrough/task.js';
import type { Stack } from '../world/stack-file.js';
import { describeAccount, print } from './terminal.js';

const APPROVAL_WAIT_MS = 600_000;

/** The walkthrough's agent, with a person at a real browser in the user's part. */
export async function propose(options: { data: string }, signal: AbortSignal): Promise<void> {
  const folder = new DataFolder(options.data);
  const stack = await folder.readStack();
  const show = (url: string) =>
    print(
      `Open this link to decide:\n\n  ${url}\n\nSign in as ${describeAccount(stack, folder)}\n`,
    );
  const mission = await askUser(stack, show, signal);
  if (mission instanceof MissionDeniedError) {
    return print(`The agent got no token. ${mission.message}`);
  }
  print(`You approved ${mission.id}.\n`);

  const stop = await work(mission, stack, signal).catch(stopBehind);
  print(`${stop.server} refused the agent: the Mission is ${stop.state}.`);
}

/** Ends only by throwing, as it does when the Mission stops. */
async function work(mission: Mission, stack: Stack, signal: AbortSignal): Promise<never> {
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
    // Nobody would collect an approval that came later.
    await request.cancel().catch(({ message }: Error) => {
      print(`The request for the financials could not be taken back. ${message}`);
    });
  }
}

async function askUser(stack: Stack, show: (url: string) => void, interrupted: AbortSignal) {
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

/** Without the calendar it renews a token instead, so that it still meets a stop. */
function keepBusy(mission: Mission, task: Task): Promise<unknown> {
  return task.readCalendar().catch((error: unknown) => {
    unlessStruckOut(error);
    return mission.refresh(mission.authority[0]?.resource ?? '');
  });
}

/** A step that meets the stop fails with it as the cause. */
function stopBehind(error: Error): MissionInactiveError {
  const stop = [error, error.cause].find((one) => one instanceof MissionInactiveError);
  if (stop) return stop;
  throw error;
}

function unlessStruckOut(error: unknown): string {
  if (error instanceof OutOfBoundsError) return 'left out, since you did not approve it';
  throw error;
}
