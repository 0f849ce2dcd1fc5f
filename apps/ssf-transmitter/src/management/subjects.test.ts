import { expect, test } from 'vitest';
import { expectRefusal, outline, USER, useTransmitter } from '../transmitter.fixture.js';

const ssf = useTransmitter(() => ({ streams: { max_subjects: 2 } }));
const add = ({ stream_id }, subject) => ssf.call('POST', 'add_subject', { stream_id, subject });
const remove = ({ stream_id }, subject) =>
  ssf.call('POST', 'remove_subject', { stream_id, subject });
const opaque = (id) => ({ format: 'opaque', id });
const complex = (members) => ({ format: 'complex', ...members });
const byAnother = { subject: { iss: USER.iss, sub: 'another-user' } };

test('a removed user is left out of that stream, but counted, until it is added again', async () => {
  const [stream, untouched, origin] = [await ssf.stream(), await ssf.stream(), ssf.origin()];
  expect((await remove(stream, USER)).status).toBe(204);
  await ssf.consume(origin.event(), origin.event(byAnother));
  expect(await add(stream, USER)).toMatchObject({ status: 200, body: '' });
  await ssf.consume(origin.event());
  expect(outline(await ssf.drain(stream))).toEqual(['mission.revoked 2', 'mission.revoked 3']);
  expect(await ssf.drain(untouched)).toHaveLength(3);
});

test.each([
  [{ sub: USER.sub, iss: USER.iss, format: 'iss_sub' }, 0],
  [complex({ user: USER }), 0],
  [complex({ tenant: opaque('one') }), 0],
  [complex({ session: opaque('mission-1'), device: opaque('d') }), 0],
  [complex({ user: USER, session: opaque('mission-2') }), 1],
  [complex({ device: opaque('d') }), 1],
  [{ format: 'email', email: 'demo-user@mail.example' }, 1],
])('removing %j leaves %i of one event', async (subject, left) => {
  const stream = await ssf.stream();
  expect((await remove(stream, subject)).status).toBe(204);
  await ssf.consume(ssf.origin().event());
  expect(await ssf.drain(stream)).toHaveLength(left);
});

test('one user can be added back from a removed tenant', async () => {
  const [stream, origin] = [await ssf.stream(), ssf.origin()];
  await remove(stream, complex({ tenant: opaque('one') }));
  await add(stream, USER);
  await ssf.consume(origin.event(byAnother), origin.event());
  expect(outline(await ssf.drain(stream))).toEqual(['mission.revoked 2']);
});

test('the limit counts only subjects that make a difference', async () => {
  const stream = await ssf.stream();
  for (const id of ['a', 'b', 'c']) expect((await add(stream, opaque(id))).status).toBe(200);
  for (const id of ['a', 'b', 'b']) expect((await remove(stream, opaque(id))).status).toBe(204);
  expectRefusal(await remove(stream, opaque('c')), 403, 'access_denied', 'limit of 2');
});

test('a subject that is malformed, or is the stream itself, is refused', async () => {
  const stream = await ssf.stream();
  for (const [subject, reason] of [
    [undefined, 'body.subject'],
    [{ id: 'x' }, 'body.subject.format'],
    [{ format: 'iss_sub', iss: USER.iss }, 'body.subject.sub: iss_sub needs it'],
    [complex({ user: { format: 'email' } }), 'body.subject.user.email'],
    [opaque(stream.stream_id), 'own subject'],
  ]) {
    expectRefusal(await remove(stream, subject), 400, 'invalid_request', reason);
  }
});
