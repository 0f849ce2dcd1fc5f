import { expect, test } from 'vitest';
import { expectRefusal, useTransmitter } from '../transmitter.fixture.js';

const VERIFICATION = 'https://schemas.openid.net/secevent/ssf/event-type/verification';
const ssf = useTransmitter();
const verify = ({ stream_id }, state) => ssf.call('POST', 'verification', { stream_id, state });

test('the event echoes the state, and has the stream as its subject', async () => {
  const stream = await ssf.stream();
  expect((await verify(stream, 'a "state" \\ é')).status).toBe(204);
  const [set] = await ssf.drain(stream);
  expect(set.sub_id).toEqual({ format: 'opaque', id: stream.stream_id });
  expect(set.events).toEqual({ [VERIFICATION]: { state: 'a "state" \\ é' } });
});

test('it is refused until exactly the minimum interval has passed', async () => {
  const stream = await ssf.stream();
  await verify(stream);
  ssf.clock.advance(stream.min_verification_interval - 1);
  const early = await verify(stream);
  expectRefusal(early, 429, 'slow_down', 'once in 5 seconds');
  expect(early.headers.get('retry-after')).toBe('1');
  ssf.clock.advance(1);
  expect((await verify(stream)).status).toBe(204);
  expect(await ssf.drain(stream)).toHaveLength(2);
});

test('a disabled stream does not hold the event', async () => {
  const stream = await ssf.stream();
  await ssf.setStatus(stream, 'disabled');
  expect((await verify(stream)).status).toBe(204);
  await ssf.setStatus(stream, 'enabled');
  expect(await ssf.drain(stream)).toEqual([]);
});
