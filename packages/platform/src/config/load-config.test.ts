import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { z } from 'zod';
import { checkRoleConfig } from '../service/role.js';
import { loadConfig, parseConfig } from './load-config.js';
import { serviceConfigSchema, uniqueBy } from './service-config.js';

const client = z.strictObject({ client_id: z.string(), client_secret: z.string() });
const role = {
  name: 'sample',
  signs: [],
  config: serviceConfigSchema.extend({
    title: z.string().optional(),
    clients: uniqueBy('client_id', client).default([]),
    constraints: z.record(z.string(), z.json()).optional(),
  }),
};
const BASE =
  'url: https://id.test\ndatabase_url: postgres://db.test/a\nredis_url: redis://cache.test\n';

const folder = await mkdtemp(join(tmpdir(), 'missionbound-config-'));
afterAll(() => rm(folder, { recursive: true }));

async function load(content, env = {}) {
  await writeFile(join(folder, 'sample.yaml'), content);
  return loadConfig(checkRoleConfig(role), join(folder, 'sample.yaml'), env);
}
const problemsOf = (content, env?) =>
  load(content, env).then(
    () => [],
    (error) => error.problems,
  );
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('a file', () => {
  test.each([
    ['UTF-8', (text) => text],
    ['UTF-8 with a BOM', (text) => `\uFEFF${text}`],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['UTF-16LE with a BOM and CRLF', (text) => utf16(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16BE with a BOM', (text) => utf16(`\uFEFF${text}`).swap16()],
    ['UTF-16LE', utf16],
    ['UTF-16BE', (text) => utf16(text).swap16()],
  ])('and its secrets read the same in %s', async (_, save) => {
    await writeFile(join(folder, 'secret'), save('sécret\n'));
    const more =
      'title: |\n  Café\n  東京\nclients: [{client_id: a, client_secret: {file: secret}}]\n';
    expect(await load(save(BASE + more))).toMatchObject({
      url: 'https://id.test',
      title: 'Café\n東京\n',
      clients: [{ client_secret: 'sécret' }],
    });
  });

  test.each([
    [Buffer.from(`${BASE}title: Café`, 'latin1'), 'is not UTF-8 or UTF-16 text at line 4'],
    ['# nothing\n', 'is empty'],
    ['- a\n', 'does not hold settings'],
    [`${BASE}url: https://other.test`, 'line 4: this key is already set above'],
    [`${BASE}---\n${BASE}`, 'line 4: a second document starts here'],
    [`${BASE}title: *hunter2`, 'line 4: an alias needs a complete anchor'],
    [`${BASE}title: !hunter2`, 'line 4: put a value that starts with a symbol in quotes'],
    [`\`\`\`yaml\n# Sample\n${BASE}\`\`\`\n`, 'line 1: remove the Markdown fence'],
    ['// Exported\n{"title": "a"}', 'line 1: a comment starts with #'],
    ['{"names": ["a", // old\n "b"]}', 'line 1: a comment starts with #'],
    ['{"names": [\n //old\n "b"]}', 'line 2: a comment starts with #'],
    ['{"names": ["a",\n //old\n]}', 'line 2: a comment starts with #'],
    ['{"names": [\n //"old",\n "b"]}', 'line 2: a comment starts with #'],
    ['{"names": ["a", /*old*/\n]}', 'line 1: a comment starts with #'],
    ['{"constraints": {"a": 1,\n //old\n}}', 'line 2: a comment starts with #'],
    ['{"constraints": {"a": 1 //old\n}}', 'line 1: a comment starts with #'],
    ['{"constraints": {"a": 1.5//old\n}}', 'line 1: a comment starts with #'],
    ['{"names": [\n /*old*/\n "b"]}', 'line 2: a comment starts with #'],
    ['{"names": ["a", /** old */ "b"]}', 'line 1: a comment starts with #'],
    ['{"names": ["a", /* old */ "b"]}', 'line 1: a comment starts with #'],
    [`${BASE}title:\u00A0hunter2`, 'line 4: a no-break or invisible space'],
    [`${BASE}title: hunter2\u00A0`, 'line 4: a no-break or invisible space'],
    [`${BASE}title: \u200Bhunter2`, 'line 4: a no-break or invisible space'],
    [`${BASE}listen:\n\u00A0\u00A0port: 1`, 'line 5: a no-break or invisible space'],
    [`${BASE}listen: {port: '80'}`, 'listen.port: expected a number, with no quotes'],
    [`${BASE}title: 007`, 'title: expected text; put it in quotes'],
    [`${BASE}title:`, 'title: has no value'],
    [`${BASE}listen: {host:hunter2}`, 'listen.host:…: is not a setting'],
    [`${BASE}titel: hunter2`, "titel: is not a setting; did you mean 'title'?"],
    [`${BASE}listen: {prot: 1, colour: 2}`, "listen.prot: is not a setting; did you mean 'port'?"],
    [`${BASE}role: other`, 'role: this service is sample'],
  ])('with mistake %# is refused by its cause, and no value is quoted', async (content, cause) => {
    const problems = await problemsOf(content);
    expect(problems[0]).toContain(cause);
    expect(problems.join()).not.toMatch(/hunter2|not valid YAML/);
  });

  test('may have slashes where no comment can be', async () => {
    const more = 'title: //a\nconstraints: {\n key: //b,\n path: /*\n }\n';
    expect(await load(BASE + more)).toMatchObject({
      title: '//a',
      constraints: { key: '//b', path: '/*' },
    });
    const { constraints } = await load(`${BASE}constraints: {hosts: [//c, /*/d/*/]}\n`);
    expect(constraints).toEqual({ hosts: ['//c', '/*/d/*/'] });
  });

  test.each([['text'], [['a', 'list']]])(
    'with %j for a mapping has one fault, not one a part',
    (given) => {
      const seen = [];
      const schema = z
        .strictObject({ rules: z.record(z.string(), z.object({})) })
        .superRefine(({ rules }) => {
          seen.push(...Object.keys(rules));
        });
      expect(() => parseConfig(schema, { rules: given })).toThrow('rules: expected a mapping');
      expect(seen).toEqual([]);
    },
  );

  test('may have a no-break space inside a text, or anywhere in quotes', async () => {
    expect((await load(`${BASE}title: 10\u00A0km`)).title).toBe('10\u00A0km');
    expect((await load(`${BASE}title: "km\u00A0"`)).title).toBe('km\u00A0');
  });
});

describe('the environment', () => {
  const clients = 'clients: [{client_id: a, client_secret: old}]';

  test('overrides the file at any depth, and text stays text', async () => {
    const config = await load(BASE + clients, {
      DATABASE_URL: 'postgres://db.test/b',
      REDIS_URL: 'redis://general.test',
      MISSIONBOUND_REDIS_URL: 'redis://own.test',
      MISSIONBOUND_LISTEN__PORT: '9000',
      MISSIONBOUND_LISTEN: '{host: 0.0.0.0, port: 1}',
      MISSIONBOUND_TRUSTED_PROXIES: '[10.0.0.0/8]',
      MISSIONBOUND_CLIENTS__0__CLIENT_SECRET: '007 # {x}',
      MISSIONBOUND_URL: '',
    });
    expect(config).toMatchObject({
      url: 'https://id.test',
      database_url: 'postgres://db.test/b',
      redis_url: 'redis://own.test',
      listen: { host: '0.0.0.0', port: 9000 },
      trusted_proxies: ['10.0.0.0/8'],
      clients: [{ client_id: 'a', client_secret: '007 # {x}' }],
    });
  });

  test('may hold what Kubernetes says of Services', async () => {
    const env = {
      MISSIONBOUND_CONFIG: 'sample.yaml',
      MISSIONBOUND_REDIS_SERVICE_HOST: '10.0.0.1',
      MISSIONBOUND_REDIS_PORT: 'tcp://10.0.0.1:6379',
      MISSIONBOUND_REDIS_PORT_6379_TCP_ADDR: '10.0.0.1',
    };
    expect(await load(BASE, env)).toEqual(await load(BASE));
  });

  test('has each of its mistakes named, along with those of the file', async () => {
    const env = {
      MISSIONBOUND_CLIENTS__2__CLIENT_ID: 'c',
      MISSIONBOUND_LISTEN_PORT: '1',
      MISSIONBOUND_TRUSTED_PROXIES: '[',
    };
    expect(await problemsOf(`${BASE}${clients}\ncolour: red`, env)).toEqual([
      'MISSIONBOUND_CLIENTS__2__CLIENT_ID: is past the end of a list of 1',
      expect.stringContaining('MISSIONBOUND_LISTEN_PORT: names no setting'),
      'MISSIONBOUND_TRUSTED_PROXIES: is not a valid YAML or JSON value',
      'colour: is not a setting',
    ]);
  });
});

describe('a value that would fail only once the role uses it', () => {
  test.each([
    ['ADDRESSES', '{"https://a.test": "a:8080"}', 'expected a URL that starts with http'],
    ['TRACING__OTLP_ENDPOINT', 'collector:4318/v1/traces', 'expected a URL that starts with http'],
    ['TRUSTED_PROXIES', '[10.0.0.0/8, 0.0.0.0/0]', 'trusted_proxies[1]: would believe everyone'],
    ['TRUSTED_PROXIES', '["::/0"]', 'trusted_proxies[0]: would believe everyone'],
    ['DATABASE_URL', 'postgres://me:hunter2/x@db.test/a', 'database_url: is not a valid URL'],
    ['REDIS_URL', 'redis://:hunter2#@cache.test', 'redis_url: is not a valid URL'],
    ['REDIS_URL', 'redis://:hunter2%@cache.test', 'redis_url: is not a valid URL'],
    ['NATS_URL', 'nats://a.test:4222,nats://b.test:4222', 'nats_url: is not a valid URL'],
  ])('is refused in %s: %s', async (name, value, cause) => {
    const problems = await problemsOf(BASE, { [`MISSIONBOUND_${name}`]: value });
    expect(problems).toEqual([expect.stringContaining(cause)]);
    expect(problems.join()).not.toContain('hunter2');
  });

  test.each([
    'postgres://me:a%2Fb%25@db.test:5432/a?sslmode=require',
    'postgres://me@/a?host=/run/postgresql',
    'postgres://me@[::1]/a',
  ])('is told apart from %s', async (DATABASE_URL) => {
    expect(await problemsOf(BASE, { DATABASE_URL })).toEqual([]);
  });
});

describe('a reference', () => {
  test('is followed where text is expected, and is data elsewhere', async () => {
    const config = await load(`${BASE}title: {env: A}\nconstraints: {stage: {env: A}}`, { A: 'b' });
    expect(config).toMatchObject({ title: 'b', constraints: { stage: { env: 'A' } } });
  });

  test.each([
    ['{env: UNSET}', 'the variable UNSET is not set'],
    ['{file: absent}', `${join(folder, 'absent')} does not exist`],
    ['{file: blank}', `${join(folder, 'blank')} is empty`],
    ['{file: .}', `${folder} is a folder`],
    ['{path: blank}', 'expected text, {file: PATH} or {env: NAME}'],
  ])('%s is one problem', async (reference, cause) => {
    await writeFile(join(folder, 'blank'), '\n');
    expect(
      await problemsOf(`${BASE}clients: [{client_id: a, client_secret: ${reference}}]`),
    ).toEqual([`clients[0].client_secret: ${cause}`]);
  });
});

describe('production', () => {
  test.each([
    ['url', { MISSIONBOUND_URL: 'HTTP://localhost' }],
    ['key_encryption_key', { MISSIONBOUND_KEY_ENCRYPTION_KEY: `demo_${'x'.repeat(38)}` }],
    ['clients[0].client_secret', { SECRET: 'demo_x' }],
  ])('is the default, and refuses a %s that development takes', async (path, unfit) => {
    const content = `${BASE}clients: [{client_id: a, client_secret: {env: SECRET}}]`;
    const env = { SECRET: 'x', ...unfit };
    expect(await problemsOf(content, env)).toEqual([
      expect.stringContaining(`${path}: production refuses`),
    ]);
    expect(await problemsOf(`${content}\nenvironment: development`, env)).toEqual([]);
  });

  test('takes plain HTTP behind the proxy', async () => {
    const internal =
      'addresses: {"https://a.test": "http://a:8080"}\ntracing: {otlp_endpoint: "http://b"}';
    expect(await problemsOf(BASE + internal)).toEqual([]);
  });

  test('refuses a stand-in', () => {
    const settings = { url: 'https://id.test', database_url: 'postgres://db.test/a' };
    expect(() => parseConfig(checkRoleConfig(role, { cache: {} }), settings)).toThrow(
      'redis_url: production refuses the in-process stand-in',
    );
  });
});
