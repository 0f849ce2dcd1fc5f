import { sha256 } from '../clients/oauth-client.js';
import { FOLDER, startGateway, startServer } from './gateway-setup.js';
import { alternate, jsonOf, oneAtATime, ratioOf } from './load.js';
import { GRANTS } from './operations.js';
import { costsOf, rateOf, report, times } from './report.js';

const REQUESTS = Number(process.env.BENCH_REQUESTS ?? 800);
const ROUNDS = 9;
const TARGET = '/files?path=/reports/q3.md';

const CASES = [
  ['c', 'RS-C, DPoP', 0.6],
  ['d', 'RS-D, DPoP', 0.35],
  ['bearer', 'RS-D, Bearer', 0.35],
] as const;

/** Reads a file under `base` with each Mission's token in turn. */
const reading = (base, missions) => async (index) => {
  const { token, key } = missions[index % missions.length];
  const { origin, pathname, search, href } = new URL(base + TARGET);
  const headers = key
    ? { authorization: `DPoP ${token}`, dpop: await key.proof('GET', href, { ath: sha256(token) }) }
    : { authorization: `Bearer ${token}` };
  return {
    run: (send) => send({ origin, path: pathname + search, method: 'GET', headers }),
    check(answer) {
      if (jsonOf(answer).url !== TARGET) throw new Error(`Not the API's answer: ${answer.text}`);
    },
  };
};

async function many(make) {
  const missions = [];
  while (missions.length < GRANTS) missions.push(await make());
  return missions;
}

export async function measureGateway() {
  const gateway = await startGateway();
  const { upstream, urls } = gateway;
  const bare = await startServer('bare', 'gateway-bare.js', { upstream });
  const floor = await startServer('floor', 'gateway-bare.js', { upstream, proofs: true });
  const fastify = await startServer('fastify', 'gateway-fastify.js', { upstream });
  const stock = await many(() => gateway.stockMission('d', { actions: ['read'], limits: FOLDER }));
  const atC = await many(() => gateway.mission('c'));
  const contenders = {
    bare: reading(bare.url, atC),
    floor: reading(floor.url, atC),
    fastify: reading(fastify.url, atC),
    c: reading(urls.c, atC),
    d: reading(urls.d, await many(() => gateway.mission('d'))),
    bearer: reading(urls.d, stock),
  };

  const rates = await alternate(contenders, REQUESTS, ROUNDS);
  const ratio = (name) => ratioOf(rates[name], rates.bare);
  const beside = (name) => `${rateOf(rates[name])}: ${times(ratio(name))}`;
  report('Bare pass-through', rateOf(rates.bare));
  report('The same, with one signature verified', beside('floor'));
  for (const [name, label, share] of CASES) {
    report(`Gateway at ${label}`, beside(name), `${share}× bare`, ratio(name) >= share);
  }
  report('Fastify with `@fastify/reply-from`, at their defaults', beside('fastify'));
  for (const [name, label] of CASES) {
    report(`Gateway at ${label}, against Fastify`, times(ratioOf(rates[name], rates.fastify)));
  }

  const idle = await oneAtATime(contenders, REQUESTS / 2);
  for (const [name, label] of CASES) {
    const added = idle[name] - idle.bare;
    const measured = `${added.toFixed(1)} ms, to ${idle.bare.toFixed(1)} ms`;
    report(`Median added when idle, ${label}`, measured, 'under 3 ms', added < 3);
  }

  for (const [name, label] of [['bare', 'bare'], ['fastify', 'Fastify'], ...CASES]) {
    report(`Microseconds of processor time, ${label}`, costsOf(rates[name]));
  }
}
