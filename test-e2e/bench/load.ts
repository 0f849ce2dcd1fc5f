import { Client } from 'undici';
import { startMeter } from './processor-time.js';

export const CONNECTIONS = 32;
/** A round that is this slow ends with an error, so that no run is unbounded. */
const ROUND_LIMIT_MS = 55_000;

export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
export const median = (values) => percentile(values, 0.5);

/** One connection to each origin. The plain handler leaves more of the machine to the servers. */
function connection() {
  const clients = new Map();
  const send = ({ origin, ...request }) =>
    new Promise((resolve, reject) => {
      if (!clients.has(origin))
        clients.set(origin, new Client(origin, { headersTimeout: 30_000, bodyTimeout: 30_000 }));
      const [answer, chunks] = [{}, []];
      clients.get(origin).dispatch(request, {
        onRequestStart() {},
        onResponseStart: (_, status) => (answer.status = status),
        onResponseData: (_, chunk) => chunks.push(chunk),
        onResponseEnd: () => resolve({ ...answer, text: Buffer.concat(chunks).toString() }),
        onResponseError: (_, error) => reject(error),
      });
    });
  return { send, close: () => Promise.all([...clients.values()].map((one) => one.destroy())) };
}

/**
 * Runs `count` operations over 32 connections. `prepare(index)` signs what one needs before the
 * clock starts, and gives `{run(send), check(result)}`. Every result is checked once it has stopped.
 */
export async function round(prepare, count) {
  const length = CONNECTIONS + count;
  const operations = await Promise.all(Array.from({ length }, (_, index) => prepare(index)));
  const [results, times] = [[], []];
  const connections = Array.from({ length: CONNECTIONS }, connection);
  const open = async ({ send }, index) => (results[index] = await operations[index].run(send));
  let [next, started] = [CONNECTIONS];
  const work = async ({ send }) => {
    while (next < length) {
      const [index, sent] = [next++, performance.now()];
      if (sent - started > ROUND_LIMIT_MS) throw new Error('A round took too long');
      results[index] = await operations[index].run(send);
      times.push(performance.now() - sent);
    }
  };
  let [seconds, used] = [];
  try {
    // One more operation on each connection, before the clock starts, opens it and the pools behind it.
    await Promise.all(connections.map(open));
    const meter = startMeter();
    started = performance.now();
    await Promise.all(connections.map(work));
    seconds = (performance.now() - started) / 1000;
    used = meter();
  } finally {
    await Promise.all(connections.map(({ close }) => close()));
  }
  await Promise.all(operations.map(({ check }, index) => check(results[index])));
  return { rate: count / seconds, p50: median(times), p99: percentile(times, 0.99), used };
}

/** The mean microseconds of processor time that each role took for one operation. */
function costsOf(rounds, count) {
  const costs = {};
  for (const [role, used] of rounds.flatMap((one) => Object.entries(one.used))) {
    costs[role] = (costs[role] ?? 0) + used / count / rounds.length;
  }
  return costs;
}

/** The machine's speed drifts, so each round is held against the other contender's of the same turn. */
export const ratioOf = (ours, base) => median(ours.rates.map((rate, at) => rate / base.rates[at]));

/** Warms each contender up, then gives each a round in turn. Each figure is a median over the rounds. */
export async function alternate(contenders, count, usualRounds = 25) {
  const turns = Number(process.env.BENCH_ROUNDS ?? usualRounds);
  const entries = Object.entries(contenders).map(([name, prepare]) => ({
    name,
    prepare,
    rounds: [],
  }));
  // V8 fully optimizes what runs once for each request only after some 10,000 of them.
  for (const { prepare } of [...entries, ...entries]) await round(prepare, 6 * count);
  for (let turn = 0; turn < turns; turn++) {
    for (const { prepare, rounds } of turn % 2 ? entries.toReversed() : entries) {
      rounds.push(await round(prepare, count));
    }
  }
  return Object.fromEntries(
    entries.map(({ name, rounds }) => {
      const [rates, p50s, p99s] = ['rate', 'p50', 'p99'].map((key) =>
        rounds.map((one) => one[key]),
      );
      const range = [Math.min(...rates), Math.max(...rates)];
      const medians = { rate: median(rates), p50: median(p50s), p99: median(p99s) };
      return [name, { ...medians, rates, range, costs: costsOf(rounds, count) }];
    }),
  );
}

/** Each contender's median time in milliseconds, while they take turns with one request each. */
export async function oneAtATime(contenders, count) {
  const { send, close } = connection();
  const entries = Object.entries(contenders).map(([name, prepare]) => [name, prepare, []]);
  try {
    for (let index = 0; index < count; index++) {
      for (const [, prepare, times] of entries) {
        const { run, check } = await prepare(index);
        const sent = performance.now();
        const result = await run(send);
        times.push(performance.now() - sent);
        await check(result);
      }
    }
  } finally {
    await close();
  }
  return Object.fromEntries(entries.map(([name, , times]) => [name, median(times)]));
}

export function jsonOf({ status, text }) {
  if (status !== 200) throw new Error(`${status} ${text}`);
  return JSON.parse(text);
}
