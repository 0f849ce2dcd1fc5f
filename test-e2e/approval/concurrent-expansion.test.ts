import { readFile, writeFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '@missionbound/platform/testing';
import { afterAll, describe, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { bodyOf, OAuthClient } from '../clients/oauth-client.js';
import { boardPacket } from '../clients/parties.js';
import { refusal } from '../clients/refusal.js';
import { ServiceProcess } from '../stack/service-process.js';
import { authorityOf } from '../stack/test-stack.js';
import { useIssuer } from '../stack/use-stack.js';

const TOOLS = 'https://tools.example';
const ACTIONS = Array.from({ length: 25 }, (_, index) => `tool.${index}`);
const asking = (...objects) =>
  boardPacket({ objects: ['board materials', ...objects], constraints: [] });

/** Under this load a slow machine may answer 503, which any client retries. */
async function patiently(send) {
  for (let attempt = 1; ; attempt++) {
    const response = await send();
    if (response.status !== 503 || attempt === 20) return response;
    await sleep(1000);
  }
}

function addTools(settings, { authorization_server, resources }) {
  const { catalog } = authorityOf(settings);
  catalog.resources.push({
    resource: TOOLS,
    name: 'Tools',
    authorization_servers: [authorization_server],
    actions: Object.fromEntries(ACTIONS.map((action) => [action, action])),
  });
  const period = { resource: resources.finance, actions: ['query_financials'] };
  catalog.objects.push(
    ...ACTIONS.map((action) => ({
      names: [action],
      grants: [{ resource: TOOLS, actions: [action] }],
    })),
    { names: ['Q3 financials'], grants: [{ ...period, constraints: { period: 'Q3 2026' } }] },
  );
}

describe('expansions on two replicas', () => {
  let parties;
  const agents = [];
  const replicas = [];

  const replicate = async (stack, role, addresses = {}) => {
    const port = await freePort();
    const settings = parse(await readFile(stack.configFile(role), 'utf8'));
    const file = stack.configFile(`${role}-2`);
    await writeFile(
      file,
      stringify({ ...settings, addresses, listen: { ...settings.listen, port } }),
    );
    replicas.push(new ServiceProcess(role, file));
    await replicas.at(-1).start();
    return `http://localhost:${port}`;
  };

  useIssuer(
    'mas',
    async (stack, ready) => {
      parties = ready;
      const addresses = { [stack.mission_authority]: await replicate(stack, 'mission-authority') };
      const second = await replicate(stack, 'authorization-server', addresses);
      const { metadata, credentials } = parties.clients.agent;
      const there = JSON.parse(
        JSON.stringify(metadata).replaceAll(stack.authorization_server, second),
      );
      agents.push(parties.clients.agent, new OAuthClient(there, credentials));
    },
    addTools,
  );
  afterAll(() => Promise.all(replicas.map((replica) => replica.kill())));

  const lineageOf = async (id) => bodyOf(await parties.api('GET', `/missions/${id}/lineage`)).items;

  /** Waits for its turn, and looks again if the request was rebased under the page. */
  const approveInTurn = async ({ url }) => {
    const { member } = parties.users;
    for (let attempt = 0; attempt < 400; attempt++) {
      const page = await patiently(() => member.visit(url));
      if (page.location) return page.location;
      expect(page.status).toBe(200);
      if (page.document.querySelector('button[value=approve]')) {
        const answer = await patiently(() =>
          member.submit(page, 'button[value=approve]', { decision: 'approve' }),
        );
        if (answer.location) return answer.location;
        expect(answer.status).toBe(409);
      }
      await sleep(400);
    }
    throw new Error('Its turn never came');
  };

  test('proposals that differ only in a bound of the whole Mission are not collapsed', async () => {
    const { id: supersedes } = await parties.mission(asking());
    const idOf = async (max_duration) =>
      bodyOf(
        await parties.push({ ...asking(ACTIONS[0]), context: { max_duration } }, { supersedes }),
      ).expansion_request_id;
    const ids = [await idOf('PT1H'), await idOf('PT2H'), await idOf('PT1H')];
    expect(ids.map((id) => ids.indexOf(id))).toEqual([0, 1, 0]);
  });

  test('fifty parallel proposals give no Mission two successors, and lose no approved one', async () => {
    const mission = await parties.mission(asking());
    // Each is proposed twice, once at each replica. A retry with a later expiry would be another.
    const intents = ACTIONS.map((action) => asking(action));
    const pushed = await Promise.all(
      intents.flatMap((intent) =>
        agents.map((agent) =>
          patiently(() => parties.push(intent, { supersedes: mission.id }, agent)),
        ),
      ),
    );
    const ids = pushed.map((response) => bodyOf(response).expansion_request_id);
    expect(new Set(ids).size).toBe(ACTIONS.length);
    expect(ids.filter((_, index) => index % 2)).toEqual(ids.filter((_, index) => index % 2 === 0));
    expect((await mission.refresh()).status).toBe(200);

    // Of two requests that share a proposal, the later finds the Mission approved and replaced.
    const callbacks = await Promise.all(pushed.map(approveInTurn));
    expect(callbacks.filter((url) => url.searchParams.has('code'))).toHaveLength(50);

    const lineage = await lineageOf(mission.id);
    expect(lineage.map(({ state }) => state)).toEqual([
      ...ACTIONS.map(() => 'completed'),
      'active',
    ]);
    expect(lineage.slice(1).map(({ supersedes }) => supersedes)).toEqual(
      lineage.slice(0, -1).map(({ id }) => id),
    );
    const moved = bodyOf(await mission.refresh({ mission_id: lineage.at(-1).id, resource: TOOLS }));
    expect(moved.scope.split(' ').sort()).toEqual([...ACTIONS].sort());
  });

  test('a proposal that contradicts a pending one names it, and fits once that is denied', async () => {
    const { id: supersedes } = await parties.mission(asking());
    const first = await parties.push(asking('Q2 financials'), { supersedes }, agents[0]);
    const contradict = () => parties.push(asking('Q3 financials'), { supersedes }, agents[1]);
    expect(await contradict()).toMatchObject(
      refusal('expansion_conflict', /exclude/, {
        status: 409,
        conflicting_expansion_id: first.body.expansion_request_id,
      }),
    );
    await parties.users.member.decide(first.url, 'deny');
    expect((await contradict()).status).toBe(201);
  });

  test('proposals conflict over a bound of the whole Mission, unless one value meets both', async () => {
    const calls = (scope, count) => ({ max_calls: { scope, count } });
    const bounded = (context) => ({ ...asking('vendor payments'), context });
    const { id: supersedes } = await parties.mission(bounded({ assurance_level: 'nist_aal1' }));
    const propose = (context) => parties.push(bounded(context), { supersedes });
    const first = bodyOf(await propose({ risk_tier: 'medium', ...calls('derivation', 5) }));
    for (const context of [{ risk_tier: 'low' }, calls('payments.create', 5)]) {
      expect(await propose(context)).toMatchObject(
        refusal('expansion_conflict', Object.keys(context)[0], {
          status: 409,
          conflicting_expansion_id: first.expansion_request_id,
        }),
      );
    }
    // The first proposal did not ask for its assurance_level, but inherited it.
    for (const context of [calls('derivation', 9), { assurance_level: 'nist_aal2' }]) {
      expect((await propose(context)).status).toBe(201);
    }
  });

  test('a proposal is rebased before it is shown, without what was denied ahead of it', async () => {
    const { member } = parties.users;
    const { id: supersedes } = await parties.mission(asking());
    const pushed = [];
    for (const [index, action] of ACTIONS.slice(0, 3).entries()) {
      pushed.push(await parties.push(asking(action), { supersedes }, agents[index % 2]));
    }
    expect(
      (await member.visit(pushed[2].url)).document.querySelector('button[value=approve]'),
    ).toBeNull();
    await member.decide(pushed[0].url);
    await member.decide(pushed[1].url, 'deny');
    await member.decide(pushed[2].url);

    const [, first, , last] = await lineageOf(supersedes);
    expect(last).toMatchObject({ state: 'active', supersedes: first.id });
    expect(last.disclosure.change.added).toMatchObject([{ actions: ['tool.2'] }]);
    expect(last.authorization_details.find(({ resource }) => resource === TOOLS).actions).toEqual([
      'tool.0',
      'tool.2',
    ]);
  });
});
