import { Controller, Get, HttpCode, Module, Param, Post } from '@nestjs/common';
import { EventPattern, Payload } from '@nestjs/microservices';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import {
  Bus,
  Database,
  Form,
  Incoming,
  JsonBody,
  Public,
  problemErrors,
  RouteDefaults,
  serviceConfigSchema,
  startService,
} from '../index.js';
import { TestDeployment } from '../testing/index.js';

const heard = [];
let failuresLeft = 0;

@Controller()
@Public('It is a sample.')
class SampleController {
  @Post('form')
  @HttpCode(200)
  form(@Form() form, @Incoming() request) {
    return { a: form.require('a'), url: request.url };
  }

  @Get('items/:id')
  item(@Param('id') id) {
    return { id };
  }

  @Get('.well-known/sample')
  metadata() {
    return { found: true };
  }

  @Get('fault')
  fault() {
    throw new Error('the inner cause');
  }

  @EventPattern('samples')
  async event(@Payload() event) {
    if (failuresLeft-- > 0) throw new Error('not stored');
    heard.push(event);
  }
}

@Controller()
@Public('It is a sample.')
@RouteDefaults({ errors: problemErrors })
class ProblemController {
  @Post('json')
  json(@JsonBody() body) {
    return body;
  }
}

@Module({ controllers: [SampleController, ProblemController] })
class SampleModule {}

const role = {
  name: 'sample',
  config: serviceConfigSchema,
  schema: {
    name: 'sample',
    migrations: [{ name: 'CreateNotes1797850000001', sql: 'CREATE TABLE notes (text text)' }],
  },
  signs: ['ES256', 'RS256'],
  bus: () => 'consumes',
  module: () => ({ module: SampleModule }),
};

const deployment = new TestDeployment();
let replicas;
let url;
const post = (path, body, type = 'application/x-www-form-urlencoded') =>
  fetch(url + path, { method: 'POST', body, headers: { 'content-type': type } });
const keysOf = async (service) => (await (await fetch(`${service.url}/jwks`)).json()).keys;

beforeAll(async () => {
  const address = await TestDeployment.address('/auth');
  replicas = await Promise.all([address, {}, {}].map((own) => deployment.start(role, own)));
  url = address.url;
});
afterAll(() => deployment.stop());

describe('starting', () => {
  test('replicas that start together migrate once and agree on their keys', async () => {
    const [first, ...others] = await Promise.all(replicas.map(keysOf));
    expect(first.map((key) => key.alg).sort()).toEqual(['ES256', 'RS256']);
    for (const keys of others) expect(keys).toEqual(expect.arrayContaining(first));
    expect(await replicas[0].app.get(Database).query('SELECT name FROM migrations')).toHaveLength(
      2,
    );
  });

  test('private keys are neither published nor stored in the clear', async () => {
    const stored = await replicas[0].app.get(Database).query('SELECT * FROM signing_keys');
    expect(JSON.stringify([stored, await keysOf(replicas[0])])).not.toMatch(/"d\\?":/);
  });

  test('the wrong key_encryption_key stops the start', async () => {
    const start = deployment.start(role, { key_encryption_key: 'x'.repeat(43) });
    await expect(start).rejects.toThrow('key_encryption_key is not the key that encrypted');
  });

  test('a service on its own refuses to start without Redis and NATS', async () => {
    const settings = { ...deployment.settings, url, redis_url: undefined, nats_url: undefined };
    await expect(startService(role, settings)).rejects.toMatchObject({
      problems: ['redis_url: sample needs it', 'nats_url: sample needs it'],
    });
  });
});

describe('an issuer with a path', () => {
  test('serves well-known documents before the path and after it', async () => {
    const { origin } = new URL(url);
    for (const address of [`${origin}/.well-known/sample/auth`, `${url}/.well-known/sample`]) {
      expect(await (await fetch(address)).json()).toEqual({ found: true });
    }
  });

  test('sees its public URL when a proxy has stripped the path', async () => {
    const body = new URLSearchParams({ a: '1' });
    const response = await fetch(`${new URL(url).origin}/form`, { method: 'POST', body });
    expect(await response.json()).toEqual({ a: '1', url: `${url}/form` });
  });
});

describe('errors', () => {
  test.each([
    ['a repeated parameter', () => post('/form', 'a=1&a=2'), 400, "'a' is repeated"],
    [
      'another media type',
      () => post('/form', '{}', 'application/json'),
      400,
      'x-www-form-urlencoded',
    ],
    ['a malformed media type', () => post('/form', 'a=1', ';;'), 415, 'Unsupported Media Type'],
    [
      'bytes that are not UTF-8',
      () => post('/form', Buffer.from([97, 61, 255])),
      400,
      'not valid UTF-8',
    ],
    ['a large body', () => post('/form', `a=${'x'.repeat(256 * 1024)}`), 413, 'limit of 256 KiB'],
    ['a malformed path', () => fetch(`${url}/items/%ff`), 400, 'not a valid url'],
    ['the wrong method', () => fetch(`${url}/form`), 405, 'Use POST'],
    ['an unknown path', () => fetch(`${url}/nothing`), 404, "nothing at '/nothing'"],
  ])('%s is refused with its cause', async (_name, send, status, reason) => {
    const response = await send();
    expect(response.status).toBe(status);
    expect((await response.json()).error_description).toContain(reason);
  });

  test("a controller's format holds also for a body that never reached it", async () => {
    const response = await post('/json', 'x'.repeat(256 * 1024 + 1), 'application/json');
    expect(response.headers.get('content-type')).toContain('application/problem+json');
    expect(await response.json()).toMatchObject({
      status: 413,
      detail: expect.stringContaining('256 KiB'),
    });
  });

  test('a fault tells the log its cause, but not the caller, and the query stays out', async () => {
    const response = await fetch(`${url}/fault?code=a-secret`);
    expect(response.status).toBe(500);
    expect(await response.text()).not.toContain('the inner cause');
    const id = response.headers.get('x-request-id');
    await vi.waitFor(() =>
      expect(deployment.logLines.find((line) => line.includes(id))).toContain('the inner cause'),
    );
    expect(deployment.logLines.join()).not.toContain('a-secret');
  });
});

test('an event whose handler fails is handled again', async () => {
  failuresLeft = 2;
  const bus = replicas[0].app.get(Bus);
  await vi.waitFor(() => bus.publish('samples', 'one', { n: 1 }), 10_000);
  await vi.waitFor(() => expect(heard).toEqual([{ n: 1 }]), 20_000);
  expect(failuresLeft).toBe(-1);
});
