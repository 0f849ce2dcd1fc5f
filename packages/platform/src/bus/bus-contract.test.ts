import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Logger } from '../logging/logger.js';
import { freePort, TestDeployment } from '../testing/index.js';
import { JetStreamBus } from './jetstream-bus.js';
import { MemoryBus } from './memory-bus.js';

const logger = Logger.create('test', 'silent');
const { NATS_URL } = process.env;
const forms = {
  'in process': () => new MemoryBus(),
  ...(NATS_URL && { JetStream: (namespace) => new JetStreamBus(NATS_URL, namespace, logger) }),
};

describe.each(Object.keys(forms))('the bus, %s', (form) => {
  let deployment;
  let bus;
  let heard;
  let subscriptions;

  /** As the relay does: the same message again until the bus has taken it. */
  const publish = (n, id = `id-${n}`) => vi.waitFor(() => bus.publish('topic', id, { n }), 30_000);
  const subscribe = (check = (_n) => {}) => {
    const subscription = bus.subscribe('topic', async ({ n }) => {
      check(n);
      heard.push(n);
    });
    subscriptions.push(subscription);
    return subscription;
  };

  beforeEach(() => {
    deployment = new TestDeployment();
    bus = forms[form](deployment.namespace);
    heard = [];
    subscriptions = [];
  });
  afterEach(async () => {
    await Promise.all(subscriptions.map((subscription) => subscription.stop()));
    await bus.close?.();
    await deployment.stop();
  });

  test('two subscribers between them get each message once, in order', async () => {
    subscribe();
    subscribe();
    const numbers = Array.from({ length: 30 }, (_, n) => n);
    for (const n of numbers) await publish(n);
    await expect.poll(() => heard).toEqual(numbers);
  });

  test('a topic is unread until its first subscriber, and not after that one has left', async () => {
    expect(await bus.isUnread('topic')).toBe(true);
    const subscription = subscribe();
    await publish(1);
    await expect.poll(() => heard).toEqual([1]);
    await subscription.stop();
    expect([await bus.isUnread('topic'), await bus.isUnread('other')]).toEqual([false, true]);
  });

  if (form === 'JetStream') {
    test('heartbeats stop behind a subscriber that has left, and resume when one returns', async () => {
      const subscription = subscribe();
      await publish(0);
      await expect.poll(() => heard).toEqual([0]);
      await subscription.stop();
      for (let n = 1; n <= 20; n++) if (!(await bus.isUnread('topic'))) await publish(n);
      await publish(99);

      subscribe();
      await expect.poll(() => heard.at(-1)).toBe(99);
      // The server counts a waiting message a moment after it has stored it.
      expect(heard.length).toBeLessThan(8);
      expect(await bus.isUnread('topic')).toBe(false);
    });
  }

  test('an id that is published again is delivered once', async () => {
    subscribe();
    for (const n of [1, 1, 2]) await publish(n);
    await expect.poll(() => heard).toEqual([1, 2]);
  });

  test('a message whose handler fails comes again before any later one', async () => {
    let failures = 2;
    subscribe((n) => {
      if (n === 1 && failures-- > 0) throw new Error('not stored');
    });
    for (const n of [1, 2]) await publish(n);
    await expect.poll(() => heard).toEqual([1, 2]);
  });

  test('a message published while nobody subscribes is not lost', async () => {
    await subscribe().stop();
    const taken = await bus.publish('topic', 'id-1', { n: 1 }).then(
      () => true,
      () => false,
    );
    subscribe();
    if (!taken) await publish(1);
    await expect.poll(() => heard).toEqual([1]);
  });
});

test('without NATS a message is refused, so that its publisher keeps it', async () => {
  const bus = new JetStreamBus(`nats://127.0.0.1:${await freePort()}`, 'test', logger);
  await expect(bus.publish('topic', 'id', {})).rejects.toMatchObject({ status: 503 });
});
