import { describe, expect, test } from 'vitest';
import {
  expectRefusal,
  HEARTBEAT,
  outline,
  POLL,
  PUSH,
  REVOKED,
  useTransmitter,
} from '../transmitter.fixture.js';

const ssf = useTransmitter(() => ({ streams: { max_per_receiver: 15 } }));
const configure = (method, input, as) => ssf.call(method, 'configuration', input, as);
const push = (changes) => ({ method: PUSH, endpoint_url: `${ssf.issuer.issuer}/in`, ...changes });

describe('configuration', () => {
  test('a stream is polled by default, and can be read, listed and deleted', async () => {
    const events_requested = [REVOKED, 'urn:example:unknown'];
    const stream = await ssf.stream({ events_requested, description: "It's <mine> {a,b}" });
    const { stream_id } = stream;
    expect(stream).toEqual({
      stream_id: expect.stringMatching(/^[\w-]+$/),
      iss: ssf.address.url,
      aud: 'receiver',
      delivery: { method: POLL, endpoint_url: expect.stringContaining(stream_id) },
      events_supported: expect.arrayContaining([REVOKED, HEARTBEAT]),
      events_requested,
      events_delivered: [REVOKED],
      min_verification_interval: 5,
      description: "It's <mine> {a,b}",
    });
    expect((await configure('GET', { stream_id })).body).toEqual(stream);
    expect((await configure('GET', {})).body).toEqual([stream]);
    expect((await configure('DELETE', { stream_id })).status).toBe(204);
    expectRefusal(await configure('GET', { stream_id }), 404, 'not_found', 'has no stream');
    expectRefusal(await configure('DELETE', {}), 400, 'invalid_request', 'stream_id is required');
  });

  test('PATCH changes only what it names, and PUT clears what it leaves out', async () => {
    const stream = await ssf.stream({ delivery: push(), description: 'first' });
    const { stream_id } = stream;
    const patched = await configure('PATCH', { stream_id, description: 'second' });
    expect(patched.body).toEqual({ ...stream, description: 'second' });

    const { body } = await configure('PUT', { stream_id, events_requested: [HEARTBEAT] });
    expect(body).toMatchObject({ events_delivered: [HEARTBEAT], delivery: { method: POLL } });
    expect(body).not.toHaveProperty('description');
    expect((await configure('GET', { stream_id })).body).toEqual(body);
  });

  test('a configuration that was read can be edited and put back', async () => {
    const edited = { ...(await ssf.stream()), aud: ['receiver'], events_requested: [REVOKED] };
    expect((await configure('PUT', edited)).body.events_delivered).toEqual([REVOKED]);
  });

  test('a bad update is refused with its cause and changes nothing', async () => {
    const stream = await ssf.stream();
    for (const [changes, reason] of [
      [{ iss: 'https://other.example' }, 'iss is supplied by the transmitter'],
      [{ aud: 'other' }, 'aud is supplied by the transmitter'],
      [{ events_delivered: [REVOKED] }, 'events_delivered is supplied by the transmitter'],
      [{ stream_id: undefined }, 'body.stream_id'],
      [{ events_requested: REVOKED }, 'body.events_requested'],
      [{ description: 'a\u0000b' }, 'U+0000'],
      [{ delivery: { method: 'urn:example:mail' } }, `method is ${PUSH} or ${POLL}`],
      [{ delivery: { method: PUSH } }, 'body.delivery.endpoint_url'],
      [{ delivery: push({ endpoint_url: 'nowhere' }) }, 'not registered as a push address'],
      [{ delivery: push({ authorization_header: 'a\r\nb: c' }) }, 'printable ASCII'],
    ]) {
      for (const method of ['PATCH', 'PUT']) {
        const update = { stream_id: stream.stream_id, description: 'changed', ...changes };
        expectRefusal(await configure(method, update), 400, 'invalid_request', reason);
      }
    }
    expect((await configure('GET', { stream_id: stream.stream_id })).body).toEqual(stream);
  });

  test.each([[null], [[]], ['text']])('%j is not a configuration', async (body) => {
    expectRefusal(await configure('POST', body), 400, 'invalid_request', 'expected object');
  });

  test('parallel creations stop exactly at the limit', async () => {
    const answers = await Promise.all(
      Array.from({ length: 20 }, () => configure('POST', {}, { client: 'other' })),
    );
    const refused = answers.filter(({ status }) => status !== 201);
    expect(refused).toHaveLength(5);
    for (const answer of refused) expectRefusal(answer, 409, 'conflict', 'limit of 15 streams');
  });
});

describe('status', () => {
  test('it starts as enabled, and keeps the reason that was given', async () => {
    const { stream_id } = await ssf.stream();
    const read = async () => (await ssf.call('GET', 'status', { stream_id })).body;
    expect(await read()).toEqual({ stream_id, status: 'enabled' });
    const paused = { stream_id, status: 'paused', reason: 'Maintenance' };
    expect(await ssf.call('POST', 'status', paused)).toMatchObject({ status: 200, body: paused });
    const unknown = await ssf.setStatus({ stream_id }, 'stopped');
    expectRefusal(unknown, 400, 'invalid_request', 'body.status');
    expect(await read()).toEqual(paused);
  });

  test('a paused stream holds its events in order, and only the latest heartbeat', async () => {
    const [stream, origin] = [await ssf.stream(), ssf.origin()];
    await ssf.setStatus(stream, 'paused');
    await ssf.consume(origin.heartbeat(), origin.event(), origin.heartbeat());
    await ssf.consume(origin.event(), origin.heartbeat());
    expect(await ssf.drain(stream)).toEqual([]);
    await ssf.setStatus(stream, 'enabled');
    const held = outline(await ssf.drain(stream));
    expect(held).toEqual(['mission.revoked 1', 'mission.revoked 2', 'heartbeat 2']);
  });

  test('a disabled stream holds nothing, and shows what it missed', async () => {
    const [stream, origin] = [await ssf.stream(), ssf.origin()];
    await ssf.consume(origin.event());
    await ssf.setStatus(stream, 'disabled');
    await ssf.consume(origin.event());
    await ssf.setStatus(stream, 'enabled');
    await ssf.consume(origin.heartbeat());
    expect(outline(await ssf.drain(stream))).toEqual(['heartbeat 2']);
  });
});
