import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { bodyOf, call } from '../clients/oauth-client.js';
import { limitToStaff } from './company.js';
import { startGuardedApi } from './guarded-api.js';
import { CONNECTIONS, median, percentile, round } from './load.js';
import { refreshing } from './operations.js';
import { report, whole } from './report.js';

export const REVOCATIONS = Number(process.env.BENCH_REVOCATIONS ?? 200);
export const WARM_UP = 20;
const LIMIT_MS = 10_000;

/** Calls the API until it refuses, and gives the milliseconds from `since`. */
export async function delayUntilRefused({ read }, mission, since, mission_state) {
  let answer;
  do answer = await read(mission);
  while (answer.status === 200 && performance.now() - since < LIMIT_MS);
  const delay = performance.now() - since;
  expect(answer).toMatchObject({ status: 401, body: { mission_state } });
  return delay;
}

/** Milliseconds from each revoke's answer to the end of the first call that is refused. */
async function delaysOf({ parties, read, statusCalls }, missions) {
  const origin = parties.stack.mission_authority;
  const token = await parties.clients.operator.serviceToken(origin, 'missions.manage');
  const before = await statusCalls();
  const delays = [];
  for (const mission of missions) {
    bodyOf(await read(mission));
    bodyOf(await call(`${origin}/missions/${mission.id}/revoke`, token, { method: 'POST' }));
    delays.push(await delayUntilRefused({ read }, mission, performance.now(), 'revoked'));
    // Lets the transmitter finish, so that each event finds it at rest.
    await sleep(20);
  }
  // Status is the only other way in which this API can learn the word "revoked".
  expect(await statusCalls()).toBe(before);
  return delays;
}

/** Refreshes while `work` runs. Signing ahead and checking afterwards would leave lulls. */
export async function underLoad(refresh, work) {
  const steady = (index) => ({
    async run(send) {
      const { run, check } = await refresh(index);
      await check(await run(send));
    },
    check() {},
  });
  const rates = [(await round(steady, 1000)).rate];
  let working = true;
  const load = async () => {
    while (working) rates.push((await round(steady, 1000)).rate);
  };
  const [result] = await Promise.all([work().finally(() => (working = false)), load()]);
  return { result, rate: median(rates) };
}

export const words = (delays) =>
  `p50 ${whole(median(delays))} ms, p99 ${whole(percentile(delays, 0.99))} ms, of ${delays.length}`;

export async function measureRevocation() {
  const api = await startGuardedApi(limitToStaff);
  await delaysOf(api, await api.missions(WARM_UP));
  const idle = await delaysOf(api, await api.missions(REVOCATIONS));
  report(
    'Revoke to first refusal, idle',
    words(idle),
    'p99 under 25 ms',
    percentile(idle, 0.99) < 25,
  );

  const refresh = await refreshing(api.parties.clients.agent, await api.missions(CONNECTIONS));
  const missions = await api.missions(REVOCATIONS);
  const { result, rate } = await underLoad(refresh, () => delaysOf(api, missions));
  report('Revoke to first refusal, under load', `${words(result)}, at ${whole(rate)} refreshes/s`);
}
