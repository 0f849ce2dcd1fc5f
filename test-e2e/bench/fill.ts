export const MISSIONS_PER_USER = 100;
export const CLIENTS = 20;
/** As many at every size: a rare state is the hard case for a list. */
const RARE = 100;

const digest = (text) =>
  `rtrim(translate(encode(sha256(convert_to(${text}, 'UTF8')), 'base64'), '+/', '-_'), '=')`;
const idOf = (prefix) => `'${prefix}_' || left(${digest(`'${prefix}' || n`)}, 22)`;

/** Of every ten Missions one is active, and all are spread evenly through the table. */
const plan = (size) => `
  CREATE TEMPORARY TABLE plan ON COMMIT DROP AS
  SELECT n, ${idOf('msn')} AS id, state, state IN ('active', 'suspended') AS live,
    'user-' || (hashint4(n) & 2147483647) % ${size / MISSIONS_PER_USER} AS subject,
    CASE WHEN n / 10 % 2 = 0 THEN 'agent' ELSE 'agent-' || n / 20 % ${CLIENTS} END AS client,
    now() - (${size} - n) * interval '1 year' / ${size} AS created_at
  FROM generate_series(1, ${size}) AS n, LATERAL (SELECT CASE
    WHEN n % ${size / RARE} = 1 THEN 'suspended'
    WHEN n % 10 = 0 THEN 'active'
    WHEN n % 10 < 6 THEN 'completed'
    WHEN n % 10 < 9 THEN 'expired'
    ELSE 'revoked' END AS state) AS chosen`;

/** Three goals in ten are not in English. The oldest tenth share a sentence, and a few another. */
const goal = (size) => `
  format(CASE n / 10 % 10
    WHEN 1 THEN 'Оплатить счёт %s поставщика %s.'
    WHEN 2 THEN 'Πληρωμή τιμολογίου %s του προμηθευτή %s.'
    WHEN 3 THEN '請求書 %s を仕入先 %s に支払う。'
    ELSE 'Pay invoice %s of vendor %s.' END, n, n % 200)
  || CASE WHEN n <= ${size / 10} THEN ' Close the books.' ELSE '' END
  || CASE WHEN n % ${size / 10} = 7 THEN ' Zürich, Ζυρίχη, Цюрих, 鰻, Qx.' ELSE '' END`;

/** What each table's copies differ in. `real` is the row that is copied, and `$1` its Mission. */
const copies = (namespace, agent, size) => {
  const [authority, server] = [`${namespace}_authority`, `${namespace}_authorization_server`];
  const owners = { subject: 'plan.subject', client_id: `replace(client, 'agent', '${agent}')` };
  const grant = `(SELECT id FROM ${server}.grants WHERE missions ->> '1' = $1)`;
  const granted = `(live OR state = 'revoked')`;
  const grant_id = idOf('grant');
  return [
    [
      `${authority}.missions`,
      'real.id = $1',
      {
        ...owners,
        id: 'plan.id',
        lineage_id: 'plan.id',
        proposal_id: idOf('proposal'),
        state: 'plan.state',
        due_at: 'CASE WHEN live THEN due_at END',
        created_at: 'plan.created_at',
        activated_at: 'plan.created_at',
      },
    ],
    [`${authority}.mission_documents`, 'real.id = $1', { id: 'plan.id', goal: goal(size) }],
    [`${authority}.approvals`, 'mission_id = $1', { id: idOf('apr'), mission_id: 'plan.id' }],
    [`${authority}.mission_keys`, `mission_id = $1 AND ${granted}`, { mission_id: 'plan.id' }],
    [
      `${authority}.audit_rows`,
      `mission_id = $1 AND ${granted}`,
      { mission_id: 'plan.id', credential_id: 'md5(credential_id || n)' },
    ],
    [
      `${server}.grants`,
      `real.id = ${grant} AND ${granted}`,
      { ...owners, id: grant_id, missions: `jsonb_build_object('1', plan.id)` },
    ],
    [
      `${server}.refresh_tokens`,
      `grant_id = ${grant} AND ${granted}`,
      { grant_id, hash: digest(`'mbr_' || plan.id`) },
    ],
    [`${server}.grant_keys`, `grant_id = ${grant} AND ${granted}`, { grant_id }],
  ];
};

/** Drops the tables' keys and indexes, and gives the statements that make them again. */
async function withoutIndexes(database, tables) {
  const { rows } = await database.query(
    `SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
       format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname,
         pg_get_constraintdef(oid)) || CASE contype WHEN 'f' THEN ' NOT VALID' ELSE '' END AS make,
       contype = 'f' AS foreign
     FROM pg_constraint WHERE contype IN ('f', 'p', 'u')
       AND (conrelid = ANY ($1::regclass[]) OR confrelid = ANY ($1::regclass[]))
     UNION ALL
     SELECT 'DROP INDEX ' || indexrelid::regclass, pg_get_indexdef(indexrelid), false
     FROM pg_index WHERE indrelid = ANY ($1::regclass[])
       AND indexrelid NOT IN (SELECT conindid FROM pg_constraint)
     ORDER BY 3 DESC`,
    [tables],
  );
  for (const { drop } of rows) await database.query(drop);
  return rows.map(({ make }) => make).toReversed();
}

async function copy(database, [table, condition, changes], missionId) {
  const { rows } = await database.query(
    `SELECT attname FROM pg_attribute WHERE attrelid = $1::regclass AND attnum > 0
       AND attidentity = '' AND attgenerated = ''`,
    [table],
  );
  const columns = rows.map(({ attname }) => attname);
  const { rowCount } = await database.query(
    `WITH real AS MATERIALIZED (SELECT * FROM ${table})
     INSERT INTO ${table} (${columns})
     SELECT ${columns.map((name) => changes[name] ?? `real.${name}`)}
     FROM plan, real WHERE ${condition}`,
    [missionId],
  );
  if (rowCount === 0) throw new Error(`The Mission has no row in ${table} to copy`);
}

/**
 * Stores `size` copies of a real Mission. A copy's refresh token is `mbr_` and its id. Its audit
 * records take up room, but are the original's and would not verify. `only` picks tables by name.
 */
export async function fill(database, { stack }, mission, size, only = /./) {
  const all = copies(stack.namespace, stack.clients.agent.client_id, size).filter(([table]) =>
    only.test(table),
  );
  const tables = all.map(([table]) => table);
  await database.query(`BEGIN; SET LOCAL maintenance_work_mem = '256MB'; ${plan(size)}`);
  await database.query(`ANALYZE plan; LOCK ${tables}`);
  const indexes = await withoutIndexes(database, tables);
  for (const one of all) await copy(database, one, mission.id);
  for (const index of indexes) await database.query(index);
  await database.query('COMMIT');
  await database.query(`VACUUM ANALYZE ${tables}`);
}
