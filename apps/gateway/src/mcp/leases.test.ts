import { once } from 'node:events';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Judgement } from './calls/judgement.ts';
import { ModernCalls } from './calls/modern-calls.ts';
import { ENVELOPE } from './mcp.fixture.ts';
import { holding, offersOf } from './offers/offers.fixture.ts';
import { Leases } from './sessions/leases.ts';
import { Feed } from './streams/feed.ts';

function leasesOf(more) {
  const rules = { noun: 'running calls', perPerson: 2, inAll: 3, outlivesOutage: true };
  const leases = new Leases({ ...rules, recheckSeconds: 60, ...more });
  onTestFinished(() => leases.close());
  return leases;
}

test('calls are capped for one person and in all, and one that ends makes room', () => {
  const leases = leasesOf();
  const take = (subject) => leases.take({ ...holding('read'), subject });
  const [first] = [take('user-1'), take('user-1')];
  expect(() => take('user-1')).toThrow('One person may have 2 running calls');
  take('user-2');
  expect(() => take('user-2')).toThrow('has all the running calls that it can hold');
  first.end();
  expect(take('user-1').signal.aborted).toBe(false);
});

test('a narrowing ends the running calls that it rules out, and no other', async () => {
  const calls = new ModernCalls(leasesOf({ recheckSeconds: 0.001 }));
  const caller = { ...holding('read', 'pay'), recheck: async () => holding('read') };
  const context = { mcpReq: { envelope: ENVELOPE, signal: new AbortController().signal } };
  const run = async (action) => {
    const judgement = new Judgement(caller, undefined, offersOf({}).joined);
    const { signal } = calls.open({ judgement, context });
    await judgement.authorize({ action });
    await once(signal, 'abort');
    return { action, reason: signal.reason.message };
  };
  expect(await Promise.race([run('read'), run('pay')])).toEqual({
    action: 'pay',
    reason: 'The Mission has been narrowed',
  });
});

test("a stream hears an upstream's log only if its token holds an action there", () => {
  const log = { method: 'notifications/message', params: { level: 'info', data: 'A name' } };
  const heardBy = (caller) => {
    const heard = [];
    let say;
    const watch = (_, listener) => {
      say = listener;
      return () => {};
    };
    new Feed(offersOf({ watch }), leasesOf(), caller, (one) => heard.push(one));
    say(log);
    return heard;
  };
  expect([heardBy(holding('read')), heardBy(holding('other'))]).toEqual([[log], []]);
});

test('a stream says once that the tools have changed when an account is linked', async () => {
  const lacksAccount = vi.fn(async () => lacksAccount.mock.calls.length < 3);
  const offers = offersOf({ watch: () => () => {}, lacksAccount });
  const heard = [];
  const hear = ({ method }) => heard.push([method, lacksAccount.mock.calls.length]);
  const wanted = vi.fn(async () => []);
  await new Feed(
    offers,
    leasesOf({ recheckSeconds: 0.001 }),
    holding('read'),
    hear,
    wanted,
  ).start();
  await expect.poll(() => wanted.mock.calls.length).toBeGreaterThan(5);
  expect(heard).toEqual([['notifications/tools/list_changed', 3]]);
  expect(lacksAccount).toHaveBeenCalledTimes(3);
});
