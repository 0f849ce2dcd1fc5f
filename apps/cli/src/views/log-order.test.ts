import { Readable } from 'node:stream';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { LogTimes, oldestFirst } from './log-order.js';

function logOf(clock, owner) {
  const records = clock.map((at, index) => ({
    sequence: index + 1,
    timestamp: new Date(at).toISOString(),
  }));
  const times = new LogTimes();
  for (const record of records) times.add(record);
  return { owner, times, records: Readable.from(records) };
}

test('logs merge by time and each keeps its own order, however their clocks jump', async () => {
  const merges = async (clocks) => {
    const sorted = clocks
      .flatMap((clock, owner) =>
        clock.map((_, index) => ({ row: [owner, index + 1], at: Math.min(...clock.slice(index)) })),
      )
      .sort((left, right) => left.at - right.at);
    const merged = await Array.fromAsync(oldestFirst(clocks.map(logOf)));
    expect(merged.map(({ owner, record }) => [owner, record.sequence])).toEqual(
      sorted.map(({ row }) => row),
    );
  };
  await fc.assert(fc.asyncProperty(fc.array(fc.array(fc.nat(20))), merges), { seed: 1 });
});
