import { FakeClock } from '@missionbound/oauth/testing';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { MissionStateCache } from './state-cache.js';
import { WipeableCache } from './transmitter.fixture.js';

const mission = { id: 'm1', origin: 'https://missions.example.com' };
const event = (sequence, new_state) => ({
  mission,
  new_state,
  version: sequence,
  tenant: 'example-corp',
  stream_id: 's1',
  sequence,
});

test('however writers and a wipe interleave, no position passes a stop while active is vouched', async () => {
  const property = fc.asyncProperty(fc.scheduler(), async (scheduler) => {
    const clock = new FakeClock();
    const cache = new WipeableCache(clock);
    const later = (operation) => scheduler.schedule(Promise.resolve()).then(operation);
    const interleaved = {
      get: (key) => later(() => cache.get(key)),
      compareAndSet: (...write) => later(() => cache.compareAndSet(...write)),
    };
    const [writer, reader] = [interleaved, cache].map(
      (store) => new MissionStateCache(store, ['receiver'], [mission.origin], clock),
    );
    await reader.hear(event(1, 'active'));

    const check = async () => {
      const { position, entry } = await reader.read(mission);
      const vouched = entry?.epoch === position.epoch && entry.state === 'active';
      expect(vouched && position.sequence >= 2).toBe(false);
    };
    const signals = [event(1, 'active'), event(1, 'active'), event(2, 'suspended')];
    const writes = signals.map((signal) => writer.hear(signal));
    await scheduler.waitFor(Promise.all([...writes, later(() => cache.wipe()), later(check)]));
    await check();
  });
  await fc.assert(property, { seed: 7, numRuns: 3000 });
});
