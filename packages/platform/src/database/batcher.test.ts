import { AsyncLocalStorage } from 'node:async_hooks';
import { Unavailable } from '@missionbound/oauth';
import { expect, test, vi } from 'vitest';
import { Batcher } from './batcher.js';

const upTo = (length) => Array.from({ length }, (_, index) => index);

test('a call never joins a batch that has started', async () => {
  const batches = [];
  let late;
  const batcher = Batcher.of(async (inputs) => {
    late ??= batcher.submit('late');
    await Promise.resolve();
    batches.push([...inputs]);
    return inputs;
  });
  await Promise.all([batcher.submit('a'), batcher.submit('b')]);
  await late;
  expect(batches).toEqual([['a', 'b'], ['late']]);
});

test('a crowd is answered in order, each batch in the context of its first call', async () => {
  const [caller, contexts] = [new AsyncLocalStorage(), []];
  const batcher = Batcher.of(async (inputs) => {
    contexts.push(caller.getStore());
    return inputs.map((input) => input * 2);
  });
  const answers = await Promise.all(upTo(150).map((n) => caller.run(n, () => batcher.submit(n))));
  expect([answers, contexts]).toEqual([upTo(150).map((n) => n * 2), [0, 64, 128]]);
});

test('a call that finds the queue full is told to try again, and the rest are answered', async () => {
  const batcher = Batcher.of(async (inputs) => inputs);
  const outcomes = await Promise.allSettled(upTo(2049).map((n) => batcher.submit(n)));
  expect(outcomes.slice(-2)).toMatchObject([{ value: 2047 }, { reason: { status: 503 } }]);
});

test('a call that makes its batch throw fails alone, and the others keep their order', async () => {
  const committed = [];
  const batcher = Batcher.of(async (inputs) => {
    const bad = inputs.find((n) => n === 3 || n === 40);
    if (bad) throw new Error(`${bad} is bad`);
    committed.push(...inputs);
    return inputs;
  });
  const outcomes = await Promise.allSettled(upTo(64).map((n) => batcher.submit(n)));
  expect(outcomes.map(({ value, reason }) => reason?.message ?? value)).toEqual(
    upTo(64).with(3, '3 is bad').with(40, '40 is bad'),
  );
  expect(committed).toEqual(upTo(64).filter((n) => n !== 3 && n !== 40));
});

test('a batch that meets an outage is not run again, since it may have committed', async () => {
  const run = vi.fn().mockRejectedValue(new Unavailable('The database'));
  const batcher = Batcher.of(run);
  const outcomes = await Promise.allSettled(upTo(3).map((n) => batcher.submit(n)));
  expect(outcomes.map(({ reason }) => reason.status)).toEqual([503, 503, 503]);
  expect(run).toHaveBeenCalledOnce();
});
