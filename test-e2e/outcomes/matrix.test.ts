import { setTimeout as sleep } from 'node:timers/promises';
import { Agent } from '@missionbound/agent';
import { beforeAll, describe, test } from 'vitest';
import { review } from '../clients/expansion.js';
import { bodyOf } from '../clients/oauth-client.js';
import { UserAgent } from '../clients/user-agent.js';
import { ANALYTICS, useScene } from '../person-server/scene.js';
import { answerAt, tick, waysOf } from './ways.js';

const scene = useScene('mas', undefined, { everyRole: true });
const page = (path) => `${scene.stack.authorization_server}/account${path}`;

beforeAll(async () => {
  const { authorization_server, resource_as, clients, users } = scene.stack;
  scene.oauth = new Agent({
    issuer: authorization_server,
    ...clients.agent,
    registrations: [{ issuer: resource_as, ...clients.agent_at_resource_as }],
  });
  scene.phone = new UserAgent(users.member);
  scene.record = async (id) => bodyOf(await scene.parties.api('GET', `/missions/${id}`));
  scene.idOf = async (goal) => {
    const { items } = bodyOf(await scene.parties.api('GET', '/missions?state=pending_approval'));
    return items.find(({ intent }) => intent.goal === goal).id;
  };
  for (const person of [scene.member, scene.phone, scene.admin]) await person.visit(page(''));
});

/** What can become of an approved Mission before its agent collects it. Each gives the live one. */
const CHANGES = {
  async replaced(id) {
    const { intent, approval } = await scene.record(id);
    const { approvalUrl } = await scene.oauth.proposeByBackchannel(
      { ...intent, objects: [...intent.objects, 'outgoing mail'] },
      { loginHint: scene.member.account.username, supersedes: id },
    );
    await review(scene.member, approvalUrl);
    if (approval.needs_administrator) await review(scene.admin, approvalUrl);
    return (await scene.record(id)).superseded_by;
  },
  async narrowed(id, { narrows }) {
    await tick(scene.member, page(`/missions/${id}/narrow`), narrows);
    return (await scene.record(id)).superseded_by;
  },
};

describe.concurrent.each(Object.entries(waysOf(scene)))('an agent that asks by %s', (_, way) => {
  describe.each(way.places)('and is answered at %s', (place) => {
    async function answered(answer) {
      const request = await way.ask();
      await request.places[place](answer);
      return request;
    }

    test('collects an approval', async ({ expect }) => {
      const { id, collect } = await answered('approve');
      expect(await collect()).toBe(id);
    });

    test('hears a denial', async ({ expect }) => {
      const { collect } = await answered('deny');
      const denial = way.aauth ? { code: 'denied' } : { name: 'MissionDeniedError' };
      await expect(collect()).rejects.toMatchObject(denial);
    });

    if (way.answers.includes('less')) {
      test('hears what was struck out', async ({ expect }) => {
        const { collect } = await answered('less');
        await expect(collect()).rejects.toMatchObject({
          name: 'ClarificationRequiredError',
          clarification: { rejected: [{ actions: ['signatures.request'] }] },
        });
      });
    }

    // An AAuth Mission is replaced only at the request of an agent that already holds it.
    test.for(way.aauth ? ['narrowed'] : ['replaced', 'narrowed'])(
      'collects the successor of a Mission that was %s',
      async (change, { expect }) => {
        const { id, collect } = await answered('approve');
        const successor = await CHANGES[change](id, way);
        expect(successor).toMatch(/^msn/);
        expect(await collect()).toBe(successor);
      },
    );

    test('waits out a suspension', async ({ expect }) => {
      const { id, collect } = await answered('approve');
      await scene.parties.move(id, 'suspend');
      const collected = collect();
      // The wait is longer than the second after which a poll first asks.
      expect(await Promise.race([collected, sleep(1500, 'waiting')])).toBe('waiting');
      await scene.parties.move(id, 'resume');
      expect(await collected).toBe(id);
    });

    test('does not take a revocation for a denial', async ({ expect }) => {
      const { id, collect } = await answered('approve');
      await scene.parties.move(id, 'revoke');
      await expect(collect()).rejects.toMatchObject(
        way.aauth
          ? { code: 'mission_terminated' }
          : { name: 'MissionInactiveError', state: 'revoked' },
      );
    });
  });
});

describe.concurrent('an AAuth agent', () => {
  test('gets only the tools that were not struck out', async ({ expect }) => {
    const asked = await (await scene.agent()).propose(['FeedbackReader', 'AnalyticsReader']);
    const { url } = await scene.member.visit(asked.link);
    await answerAt(scene.member, url.origin + url.pathname, 'less', ANALYTICS);
    await answerAt(scene.member, url.origin + url.pathname, 'approve');
    expect((await asked.poll()).body.approved_tools).toMatchObject([{ name: 'FeedbackReader' }]);
  });

  test('whose token has expired has no request left to approve', async ({ expect }) => {
    const exp = Math.ceil(Date.now() / 1000) + 6;
    const asked = await (await scene.agent({ claims: { exp } })).propose();
    const open = await scene.member.visit(asked.link);
    const id = open.url.pathname.split('/').at(-1);
    await expect.poll(async () => (await scene.record(id)).state).toBe('expired');
    const late = await scene.member.submit(open, 'button[value=approve]', { decision: 'approve' });
    expect(late.text).toMatch(/has expired.*stopped waiting/s);
  });
});
