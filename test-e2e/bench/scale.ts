import { randomInt, randomUUID } from 'node:crypto';
import { decodeJwt } from 'jose';
import pg from 'pg';
import { CLIENTS, fill, MISSIONS_PER_USER } from './fill.js';
import { alternate, jsonOf, ratioOf } from './load.js';
import { missionsOf, refreshing } from './operations.js';
import { infrastructure, startRoles } from './processes.js';
import { report, times, whole } from './report.js';

const LARGE = Number(process.env.BENCH_MISSIONS ?? 1_000_000);
const SMALL = LARGE / 10;
const PAGE = 50;

const anyOf = (values) => values[randomInt(values.length)];

/** Both stacks know as many users, so that they differ only in what is stored. */
function addUsers({ 'authorization-server': { users } }) {
  const [{ password_hash, tenant }] = users;
  for (let index = 0; index < LARGE / MISSIONS_PER_USER; index++) {
    const name = `user-${index}`;
    users.push({ sub: name, username: name, name, password_hash, tenant });
  }
}

async function startFilled(database, size) {
  const parties = await startRoles('as', [], addUsers);
  const [real] = await missionsOf(parties, 1);
  await fill(database, parties, real, size);
  const { rows } = await database.query(
    `SELECT id, subject FROM ${parties.stack.namespace}_authority.missions
     WHERE state = 'active' AND client_id = $1 AND id <> $2 ORDER BY random()`,
    [parties.stack.clients.agent.client_id, real.id],
  );
  const active = rows.map((row) => ({
    ...row,
    key: real.key,
    tokens: { refresh_token: `mbr_${row.id}` },
  }));
  return { parties, active, audience: real.tokens.authorization_details[0].resource };
}

async function refresh({ parties, active }) {
  const prepare = await refreshing(parties.clients.agent, active);
  return () => prepare(randomInt(active.length));
}

async function status({ parties, active, audience }) {
  const origin = parties.stack.mission_authority;
  const headers = {
    authorization: `Bearer ${await parties.clients.docs_api.serviceToken(origin, 'missions.status')}`,
    'content-type': 'application/x-www-form-urlencoded',
  };
  return () => {
    const [{ id }, nonce] = [anyOf(active), randomUUID()];
    const body = String(new URLSearchParams({ mission_id: id, audience, nonce }));
    return {
      run: (send) => send({ origin, path: '/mission/status', method: 'POST', headers, body }),
      check({ status, text }) {
        const said = status === 200 && decodeJwt(text);
        if (said.nonce === nonce && said.mission.id === id && said.mission.state === 'active')
          return;
        throw new Error(`Not the Status that was asked for: ${status} ${text}`);
      },
    };
  };
}

const list = (filterOf) => async (filled) => {
  const origin = filled.parties.stack.mission_authority;
  const token = await filled.parties.clients.operator.serviceToken(origin, 'missions.manage');
  const headers = { authorization: `Bearer ${token}` };
  return () => {
    const filter = filterOf(filled);
    const path = `/missions?${new URLSearchParams(filter)}`;
    const matches = (item) => Object.entries(filter).every(([key, value]) => item[key] === value);
    return {
      run: (send) => send({ origin, path, method: 'GET', headers }),
      check(answer) {
        if (jsonOf(answer).items.filter(matches).length === PAGE) return;
        throw new Error(`Not a full page of ${path}`);
      },
    };
  };
};

const anyClient = ({ parties }) => `${parties.stack.clients.agent.client_id}-${randomInt(CLIENTS)}`;

/** Each with the number of requests in a round. */
const OPERATIONS = [
  ['Refresh', refresh, 500],
  ['Mission Status', status, 500],
  ['List', list(() => ({})), 128],
  ['List by subject', list(({ active }) => ({ subject: anyOf(active).subject })), 128],
  ['List by client', list((filled) => ({ client_id: anyClient(filled) })), 128],
  ['List by state', list(() => ({ state: anyOf(['active', 'expired', 'revoked']) })), 128],
  ['List by a rare state', list(() => ({ state: 'suspended' })), 128],
];

export async function measureScale() {
  const database = new pg.Client(infrastructure().database_url);
  await database.connect();
  let small, large;
  try {
    [small, large] = [await startFilled(database, SMALL), await startFilled(database, LARGE)];
    // Or the fill would still be on its way to the disk during the first rounds.
    await database.query('CHECKPOINT');
  } finally {
    await database.end();
  }

  for (const [name, operation, count] of OPERATIONS) {
    const contenders = { few: await operation(small), many: await operation(large) };
    const { few, many } = await alternate(contenders, count);
    report(
      `${name}, ${whole(LARGE)} Missions`,
      `${whole(many.rate)}/s against ${whole(few.rate)}/s: ${times(ratioOf(many, few))}`,
      `0.8× the rate with ${whole(SMALL)}`,
      ratioOf(many, few) >= 0.8,
    );
  }
}
