import { randomBytes } from 'node:crypto';
import { Database, migrate } from '@missionbound/platform';
import pg from 'pg';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CURRENT } from '../compatibility/checkout.js';
import { releases } from '../compatibility/samples.js';

const SCHEMAS = Object.values(CURRENT.load('apps/cli').ROLES).map(({ schema }) => schema);

/** A new index and a rewritten table each show as a new file. A renamed table keeps its oid. */
const FILES = `
  SELECT coalesce(indrelid, oid) AS of, relname, relfilenode
  FROM pg_class LEFT JOIN pg_index ON indexrelid = oid
  WHERE relnamespace = current_schema()::regnamespace AND relkind IN ('r', 'i')
    AND coalesce(indrelid, oid) IS DISTINCT FROM to_regclass('migrations')`;

describe.each(releases())('the migrations since release $release', (samples) => {
  const released = samples.text('surface/migrations.txt');

  async function asReleased({ migrations }) {
    const schema = `test_${randomBytes(6).toString('hex')}`;
    const database = new Database(process.env.DATABASE_URL, schema);
    onTestFinished(() =>
      database.write(`DROP SCHEMA ${schema} CASCADE`).finally(() => database.close()),
    );
    await migrate(
      database,
      migrations.filter(({ name }) => released.includes(name)),
    );
    return database;
  }

  test.each(SCHEMAS)('rewrite and index no released table of $name', async (schema) => {
    const database = await asReleased(schema);
    const before = await database.query(FILES);
    await migrate(database, schema.migrations);
    const after = await database.query(FILES);
    const tables = new Set(before.map(({ of }) => of));
    const isNew = (file) => !before.some(({ relfilenode }) => relfilenode === file.relfilenode);
    expect(after.filter((file) => tables.has(file.of) && isNew(file))).toEqual([]);
  });

  test('carry over the users who sign in at an older replica while they are copied', async () => {
    const schema = SCHEMAS.find(({ name }) => name === 'authorization_server');
    const database = await asReleased(schema);
    await database.write(`INSERT INTO federated_users VALUES
      ('same', 't', 'same', NULL, true), ('demoted', 't', 'before', NULL, true)`);

    const older = new pg.Client(database.url);
    await older.connect();
    onTestFinished(() => older.end());
    await older.query(`BEGIN; SET LOCAL search_path = ${database.schema};
      UPDATE federated_users SET username = 'after', administrator = false WHERE sub = 'demoted';
      INSERT INTO federated_users VALUES ('new', 't', 'new', NULL, false)`);
    const migrated = migrate(database, schema.migrations);
    const waiting = `SELECT FROM pg_locks WHERE relation = 'federated_users'::regclass AND NOT granted`;
    await expect.poll(() => database.query(waiting), { interval: 10 }).toHaveLength(1);
    await older.query('COMMIT');
    await migrated;

    expect(
      await database.query('SELECT sub, username, administrator FROM users ORDER BY sub'),
    ).toEqual([
      { sub: 'demoted', username: 'after', administrator: false },
      { sub: 'new', username: 'new', administrator: false },
      { sub: 'same', username: 'same', administrator: true },
    ]);
  });
});
