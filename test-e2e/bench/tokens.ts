import pg from 'pg';
import { expect } from 'vitest';
import { alternate, ratioOf } from './load.js';
import { handingOff, missionsOf, refreshing, startFloor, startPeer } from './operations.js';
import { infrastructure, startRoles } from './processes.js';
import { rateOf, report, times } from './report.js';

const REQUESTS = 1200;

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

export async function requireDurableCommits() {
  const settings = `SELECT current_setting('fsync') AS fsync, current_setting('synchronous_commit') AS commit`;
  expect(await query(settings)).toEqual({ fsync: 'on', commit: 'on' });
}

export async function measureTokens() {
  const peer = await startPeer();
  const [own, split] = [
    await startRoles('as', ['ssf-transmitter', 'resource-as']),
    await startRoles('mas'),
  ];
  const missions = await missionsOf(own);
  const tally = { asked: 0 };
  const logOf = ({ stack }) =>
    `(SELECT count(credential_id) FROM ${stack.namespace}_authority.audit_records)`;
  const logged = async () =>
    Number((await query(`SELECT ${logOf(own)} + ${logOf(split)} AS count`)).count);

  const contenders = {
    floor: (await startFloor()).refresh,
    peer: peer.refresh,
    as: counted(tally, await refreshing(own.clients.agent, missions)),
    mas: counted(tally, await refreshing(split.clients.agent, await missionsOf(split))),
    hot: counted(tally, await refreshing(own.clients.agent, missions.slice(0, 1))),
    handOff: counted(
      tally,
      await handingOff(own, await missionsOf(own, undefined, ['signing workflow'])),
    ),
  };
  const before = await logged();
  const { floor, peer: theirs, as, mas, hot, handOff } = await alternate(contenders, REQUESTS);
  expect((await logged()) - before).toBe(tally.asked);

  const compare = (figure, ours, base, least, target, also = true) =>
    report(
      figure,
      `${rateOf(ours)}: ${times(ratioOf(ours, base))}`,
      target,
      also && ratioOf(ours, base) >= least,
    );
  report('Signatures and HTTP alone', rateOf(floor));
  report('Plain refresh, `oidc-provider`', rateOf(theirs));
  compare(
    'Gated refresh, `as`',
    as,
    theirs,
    1.5,
    '1.5× the peer, p99 no worse',
    as.p99 <= theirs.p99,
  );
  compare('Gated refresh, `mas`', mas, theirs, 1, '1× the peer');
  compare('All on one Mission, `as`', hot, as, 0.5, '0.5× the spread load');
  compare('ID-JAG issued and redeemed, `as`', handOff, as, 0.5, '0.5× our refresh');
}
