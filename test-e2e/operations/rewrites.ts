import { EMPTY_CHAIN, extendLog, Frontier, leafHash } from '@missionbound/core';
import pg from 'pg';

/** Changes a test stack's own tables in one transaction, as the owner of its database could. */
export async function asOwner({ namespace }, tenant, work) {
  const client = new pg.Client(process.env.DATABASE_URL);
  await client.connect();
  const query = async (sql, values?) => (await client.query(sql, values)).rows;
  try {
    await query(`BEGIN; SET LOCAL search_path = ${namespace}_authority`);
    await query("SET LOCAL missionbound.removing = 'on'");
    const lock = JSON.stringify(['merkle log', tenant]);
    await query('SELECT pg_advisory_xact_lock(hashtextextended($1, 0))', [lock]);
    await work({ query, ...rewritesOn(query, tenant) });
    // A record that is put back would be listed again, which a careful forger prevents.
    await query('DELETE FROM log_arrivals WHERE xmin = pg_current_xact_id()::xid');
    await query('COMMIT');
  } finally {
    await client.end();
  }
}

function rewritesOn(query, tenant) {
  /** Gives a log's first record another actor, and mends every hash after it. */
  async function rewriteLog(id) {
    const rows = await query('DELETE FROM audit_records WHERE mission_id = $1 RETURNING *', [id]);
    const hashes = new Map();
    let head = EMPTY_CHAIN;
    for (const row of rows.sort((a, b) => a.sequence - b.sequence)) {
      const { hash, ...entry } = JSON.parse(row.record);
      if (row.sequence === 1) entry.actor.client_id = 'somebody-else';
      head = extendLog(head, entry);
      hashes.set(hash, head.hash);
      await query(
        'INSERT INTO audit_records SELECT * FROM json_populate_record(NULL::audit_records, $1)',
        [{ ...row, record: head.text }],
      );
    }
    await query('UPDATE missions SET audit_hash = $2 WHERE id = $1', [id, head.hash]);
    return hashes;
  }

  /** Puts a well-formed tree of other leaves in the place of the present one. */
  async function rebuildTree(change) {
    const sql = 'DELETE FROM merkle_leaves WHERE tenant = $1 RETURNING index, leaf';
    const rows = (await query(sql, [tenant])).sort((a, b) => a.index - b.index);
    await query('DELETE FROM merkle_nodes WHERE tenant = $1', [tenant]);
    const frontier = new Frontier();
    for (const leaf of change(rows.map((row) => JSON.parse(row.leaf)))) {
      const text = JSON.stringify(leaf);
      const values = [tenant, frontier.size, leaf.mission_id, text];
      await query('INSERT INTO merkle_leaves VALUES ($1, $2, $3, $4)', values);
      for (const { level, index, hash } of frontier.append(leafHash(text))) {
        await query('INSERT INTO merkle_nodes VALUES ($1, $2, $3, $4)', [
          tenant,
          level,
          index,
          hash,
        ]);
      }
    }
    await query('UPDATE merkle_trees SET size = $2 WHERE tenant = $1', [tenant, frontier.size]);
  }

  return { rewriteLog, rebuildTree };
}
