import pg from 'pg';
import { expect } from 'vitest';
import { startCompany } from './company.js';
import { alternate, ratioOf } from './load.js';
import { deciding, handingOff, refreshing, startFloor, startPeer } from './operations.js';
import { infrastructure } from './processes.js';
import { costsOf, rateOf, report, times } from './report.js';

const REQUESTS = 1200;

/** Each contender, and the least multiple of another's rate that it should reach. */
const FIGURES = [
  ['floor', 'Signatures and HTTP alone'],
  ['peer', 'Plain refresh, `oidc-provider`'],
  ['as', 'Gated refresh, `as`', 'peer', 1.9],
  ['mas', 'Gated refresh, `mas`', 'peer', 1.4],
  ['hot', 'All on one Mission, `as`', 'as', 0.5],
  ['handOff', 'ID-JAG issued and redeemed, `as`', 'peer', 0.9],
  ['decision', 'Recorded AuthZEN decision, `as`', 'as', 1],
];

async function query(sql) {
  const client = new pg.Client(infrastructure().database_url);
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows[0];
}

/** Counts what is asked of a contender, to hold against the audit log. */
function counted(tally, prepare) {
  return (index) => {
    tally.asked++;
    return prepare(index);
  };
}

const totalsOf = ({ stack: { namespace } }) =>
  query(`SELECT (SELECT count(*) FROM ${namespace}_authority.audit_records) AS records,
    (SELECT count(*) FROM ${namespace}_authority.merkle_leaves) AS leaves`);

export async function requireDurableCommits() {
  const settings = `SELECT current_setting('fsync') AS fsync, current_setting('synchronous_commit') AS commit`;
  expect(await query(settings)).toEqual({ fsync: 'on', commit: 'on' });
}

export async function measureTokens() {
  const peer = await startPeer();
  const own = await startCompany('as', { roles: ['ssf-transmitter', 'resource-as'] });
  const split = await startCompany('mas');
  const missions = await own.missions();
  // The Resource AS knows the demo's agent.
  const signing = await own.missions(['signing workflow'], own.parties.clients.agent);

  const tally = { asked: 0 };
  const contenders = {
    floor: (await startFloor()).refresh,
    peer: peer.refresh,
    as: counted(tally, await refreshing(own.agent, missions)),
    mas: counted(tally, await refreshing(split.agent, await split.missions())),
    hot: counted(tally, await refreshing(own.agent, missions.slice(0, 1))),
    handOff: counted(tally, await handingOff(own.parties, signing)),
    decision: counted(tally, await deciding(own.parties, signing)),
  };
  const totals = () => Promise.all([own, split].map(totalsOf));
  const before = await totals();
  const rates = await alternate(contenders, REQUESTS);
  const after = await totals();
  const grown = (name) => after.map((one, at) => one[name] - before[at][name]);
  expect(grown('records').reduce((left, right) => left + right)).toBe(tally.asked);
  expect(Math.min(...grown('leaves'))).toBeGreaterThan(0);

  for (const [name, figure, base, least] of FIGURES) {
    if (!base) report(figure, rateOf(rates[name]));
    else {
      const ratio = ratioOf(rates[name], rates[base]);
      const target = `${least}× ${base === 'peer' ? 'the peer' : 'our refresh'}`;
      report(figure, `${rateOf(rates[name])}: ${times(ratio)}`, target, ratio >= least);
    }
  }
  for (const [name] of FIGURES) {
    report(`Microseconds of processor time, ${name}`, costsOf(rates[name]));
  }
}
