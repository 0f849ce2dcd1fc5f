import { randomBytes, randomUUID } from 'node:crypto';
import { Database } from '@missionbound/platform';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Leases } from './leases.js';
import { CREATE_LEASES } from './migrations/create-leases.js';
import { SingleUse } from './single-use.js';

const schema = `test_${randomBytes(6).toString('hex')}`;
const connect = () => new Database(process.env.DATABASE_URL, schema);
const database = connect();
const singleUse = new SingleUse(database, new Leases(database));

beforeAll(() =>
  database.write(`CREATE SCHEMA ${schema}; ${CREATE_LEASES.sql};
    CREATE TABLE spent (id text PRIMARY KEY); CREATE TABLE saved (id text, by text)`),
);
afterAll(() => database.write(`DROP SCHEMA ${schema} CASCADE`).finally(() => database.close()));

function newCode() {
  const id = randomUUID();
  const hasRow = async (on, sql) => (await on.query(sql, [id])).length > 0;
  return {
    id,
    isSpent: () => hasRow(database, 'SELECT 1 FROM spent WHERE id = $1'),
    spend: (on) => hasRow(on, 'INSERT INTO spent VALUES ($1) ON CONFLICT DO NOTHING RETURNING 1'),
    saved: () => database.query('SELECT by FROM saved WHERE id = $1', [id]),
  };
}

/** Starts a redemption, and gives it once it is inside `use`. It stays there until `finish`. */
async function begin(code, by, replica = singleUse) {
  const [inside, finished] = [Promise.withResolvers(), Promise.withResolvers()];
  const result = replica.redeem(code, async (saveOnSpend) => {
    saveOnSpend((on) => on.write('INSERT INTO saved VALUES ($1, $2)', [code.id, by]));
    inside.resolve();
    await finished.promise;
    return { by };
  });
  await inside.promise;
  const finish = () => {
    finished.resolve();
    return result;
  };
  return { finish };
}

describe.concurrent('a redemption', () => {
  test('outwaits the lease of a replica that crashed, which has spent nothing', async () => {
    const [code, lost] = [newCode(), connect()];
    const crashed = await begin(code, 'crashed', new SingleUse(lost, new Leases(lost)));
    await lost.close();

    expect(await (await begin(code, 'retry')).finish()).toEqual({ by: 'retry' });
    await expect(crashed.finish()).rejects.toMatchObject({ status: 503 });
    expect(await code.saved()).toEqual([{ by: 'retry' }]);
  });

  test('renews its lease, until a rival gives up with 503', async () => {
    const code = newCode();
    const slow = await begin(code, 'slow');
    const rival = singleUse.redeem(code, async () => ({ by: 'rival' }));
    await expect(rival).rejects.toMatchObject({ status: 503 });
    expect(await slow.finish()).toEqual({ by: 'slow' });
  });

  test('gives and saves nothing if a replica that takes no leases spends the code first', async () => {
    const code = newCode();
    const overtaken = await begin(code, 'overtaken');
    await code.spend(database);
    expect(await overtaken.finish()).toBeUndefined();
    expect(await code.saved()).toEqual([]);
  });

  test('counts as a replay, and not as refused, if such a replica took the last token', async () => {
    const code = newCode();
    const refused = singleUse.redeem(code, async () => {
      await code.spend(database);
      throw new Error('The limit is reached');
    });
    expect(await refused).toBeUndefined();
  });

  test('spends nothing if what it saves fails', async () => {
    const code = newCode();
    const failing = singleUse.redeem(code, async (saveOnSpend) => {
      saveOnSpend(() => Promise.reject(new Error('No room')));
      return {};
    });
    await expect(failing).rejects.toThrow('No room');
    expect(await code.isSpent()).toBe(false);
  });
});
