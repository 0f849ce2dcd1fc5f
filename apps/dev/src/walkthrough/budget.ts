import { BoundReachedError, type Mission } from '@missionbound/agent';
import { addDecimals, describeMoney, isAtMost } from '@missionbound/core';
import type { Stack } from '../demo/stack-file.js';
import { approvePaymentRun } from './payment-run.js';
import { sceneOf, unexpected } from './scene.js';
import { check, refusalOf, type WalkthroughOptions } from './steps.js';
import { Task } from './task.js';

const BUDGET = { amount: '101.00', currency: 'USD' };
const INVOICE = { amount: '10.10', currency: 'USD' };

/** An agent that would pay one invoice for ever. Rejects unless it is stopped exactly at its cap. */
export async function playBudget(stack: Stack, options: WalkthroughOptions): Promise<void> {
  const scene = sceneOf(stack, options);
  const { steps } = scene;
  const { finance } = stack.resources;
  const mission = await steps.run(
    'Start a payment run',
    () => approvePaymentRun(scene, { max_budget: BUDGET }),
    () => `approved with a budget of ${describeMoney(BUDGET)}`,
  );

  let spent = '0';
  while (isAtMost(addDecimals(spent, INVOICE.amount), BUDGET.amount)) {
    spent = await steps.run(
      'Pay the invoice',
      () => pay(mission, finance).then(() => addDecimals(spent, INVOICE.amount)),
      (amount) => `${describeMoney(INVOICE)} paid, ${describeMoney({ ...BUDGET, amount })} in all`,
    );
  }

  const stopped = async () => {
    const refusal = await refusalOf(() => pay(mission, finance));
    const atCap = refusal instanceof BoundReachedError && refusal.constraint === 'max_budget';
    check(atCap && refusal.server === finance, unexpected(refusal));
    return `refused by the API: ${refusal.message}`;
  };
  await steps.run('Pay the invoice', stopped, String);
  await steps.run('Try a new token', () => mission.refresh(finance).then(stopped), String);
  await steps.run(
    'Read the financials',
    () => new Task(mission, stack.resources).readFinancials(),
    () => 'allowed: the Mission is still active, and only its spending has stopped',
  );
}

async function pay(mission: Mission, finance: string): Promise<void> {
  const response = await mission.fetch(`${finance}/payments`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(INVOICE),
  });
  check(response.status === 201, `The API answered ${response.status}`);
}
