import { FakeClock } from '@missionbound/oauth/testing';
import { Module } from '@nestjs/common';
import { decodeProtectedHeader, jwtVerify } from 'jose';
import { afterEach, beforeEach, expect, onTestFinished, test } from 'vitest';
import { KeyRing, KeyRotation, SIGNING_ALGORITHMS, serviceConfigSchema } from '../index.js';
import { TestDeployment } from '../testing/index.js';

@Module({})
class SampleModule {}

const role = {
  name: 'sample',
  config: serviceConfigSchema,
  schema: { name: 'sample', migrations: [] },
  signs: ['ES256'],
  longestTokenSeconds: () => 600,
  module: () => ({ module: SampleModule }),
};

let clock;
let deployment;
beforeEach(() => {
  clock = new FakeClock();
  deployment = new TestDeployment(clock);
});
afterEach(() => deployment.stop());

function rotationWith(changes = {}) {
  const config = serviceConfigSchema.parse({
    ...deployment.settings,
    url: 'https://as.example',
    ...changes,
  });
  const rotation = new KeyRotation(role, config, clock);
  onTestFinished(() => rotation[Symbol.asyncDispose]());
  return rotation;
}

/** What a replica publishes and signs with, after it has looked again. */
async function view({ app }) {
  const ring = app.get(KeyRing);
  await ring.load();
  const signs = decodeProtectedHeader(await ring.sign('JWT', {})).kid;
  return { publishes: ring.jwks.keys.map(({ kid }) => kid), signs };
}

test('a new key is published, then signs, and the old one goes after its last token', async () => {
  const replica = await deployment.start(role);
  const rotation = rotationWith();
  await rotation.rotate();
  const keys = await rotation.list();
  expect(keys.map(({ state }) => state)).toEqual(['waiting', 'signing']);
  const [fresh, old] = keys.map(({ kid }) => kid);

  clock.advance(309);
  expect(await view(replica)).toEqual({ publishes: [fresh, old], signs: old });
  clock.advance(1);
  expect(await view(replica)).toEqual({ publishes: [fresh, old], signs: fresh });
  expect((await rotation.list()).map(({ state }) => state)).toEqual(['signing', 'retiring']);
  clock.advance(600 + 299);
  expect(await view(await deployment.start(role))).toEqual({
    publishes: [fresh, old],
    signs: fresh,
  });
  clock.advance(1);
  expect(await view(replica)).toEqual({ publishes: [fresh], signs: fresh });
});

test('a leaked key is withdrawn at once, with any that was waiting', async () => {
  const replica = await deployment.start(role);
  const rotation = rotationWith();
  await rotation.rotate();
  const before = await view(replica);
  await rotation.replace();
  const after = await view(replica);
  expect(after.publishes).toEqual([after.signs]);
  expect(before.publishes).not.toContain(after.signs);
});

test('a rotation that could fail requests is refused, and changes nothing', async () => {
  const rotation = rotationWith();
  await expect(rotation.rotate()).rejects.toThrow('has never run on this database');
  await deployment.start(role);
  await expect(rotation.rotate(12)).rejects.toThrow('at least 13 seconds');
  await expect(rotationWith({ key_encryption_key: 'x'.repeat(43) }).rotate()).rejects.toThrow(
    'is not the key',
  );
  expect(await rotation.list()).toHaveLength(1);

  const outcomes = await Promise.allSettled([rotation.rotate(), rotationWith().rotate()]);
  expect(outcomes.flatMap(({ reason }) => reason?.message ?? [])).toEqual([
    expect.stringContaining('under way'),
  ]);
  expect(await rotation.list()).toHaveLength(2);
});

test('a role whose settings choose its algorithms gets one key for each, and signs with any', async () => {
  const { app } = await deployment.start({
    ...role,
    signs: () => ['ES256', ...SIGNING_ALGORITHMS],
  });
  const ring = app.get(KeyRing);
  expect(ring.jwks.keys).toHaveLength(SIGNING_ALGORITHMS.length);
  for (const alg of SIGNING_ALGORITHMS) {
    const { protectedHeader } = await jwtVerify(await ring.sign('JWT', {}, alg), ring.keys);
    expect(protectedHeader.alg).toBe(alg);
  }
});
