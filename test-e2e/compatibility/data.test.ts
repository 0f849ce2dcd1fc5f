import pg from 'pg';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { parse } from 'yaml';
import { bodyOf } from '../clients/oauth-client.js';
import { Parties } from '../clients/parties.js';
import { TOPOLOGIES } from '../stack/test-stack.js';
import { agentOf } from './agents.js';
import { CURRENT } from './checkout.js';
import { Deployment, startClock, stopClockAt } from './deployment.js';
import { NAMESPACE, releases } from './samples.js';

async function restore(sql: string, namespace: string): Promise<void> {
  const client = new pg.Client(process.env.DATABASE_URL);
  await client.connect();
  await client.query(sql.replaceAll(NAMESPACE, namespace)).finally(() => client.end());
}

describe.each(releases())('the databases of $release', (samples) => {
  describe.each(TOPOLOGIES)('in topology %s', (topology) => {
    const stack = samples.json(`${topology}/data-folder/stack.json`);
    const held = samples.json(`${topology}/held.json`);
    const missions = samples.text(`${topology}/missions.jsonl`).trim().split('\n').map(JSON.parse);
    const deployment = new Deployment(CURRENT);
    let parties;
    let agent;

    beforeAll(async () => {
      await restore(samples.text(`${topology}/database.sql`), deployment.namespace);
      stopClockAt(held.stopped_at);
      await deployment.start(parse(samples.text(`${topology}/settings.yaml`)));
      startClock();
      parties = await Parties.of(stack);
      agent = agentOf(CURRENT, stack);
    });
    afterAll(async () => {
      await deployment.remove();
      vi.useRealTimers();
      expect(deployment.faults).toEqual([]);
    });

    test('give every record and log as the release gave it', async () => {
      for (const { record, log } of missions) {
        expect(bodyOf(await parties.api('GET', `/missions/${record.id}`))).toMatchObject(record);
        expect(await parties.log(record.id)).toMatchObject(log);
      }
    });

    test('let an agent resume from its saved state, unless it was revoked', async () => {
      const mission = await agent.resume(held.active.state);
      expect((await mission.fetch(`${stack.resources.calendar}/events?days=7`)).status).toBe(200);
      expect((await agent.resume(held.expanded.state)).id).toBe(held.expanded.successor);
      await expect(agent.resume(held.revoked.state)).rejects.toMatchObject({ state: 'revoked' });
    });
  });
});
