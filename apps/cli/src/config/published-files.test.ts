import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ROLE_NAMES } from '@missionbound/dev/deployment';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { starterSet } from '../commands/starter.fixture.js';
import { publishedFiles } from './published-files.js';

const read = (path) => readFile(join(import.meta.dirname, '../../../..', path), 'utf8');
const ajv = new Ajv({ allErrors: true, validateFormats: false, allowUnionTypes: true });
for (const role of ROLE_NAMES) {
  ajv.addSchema(JSON.parse(await read(`schemas/${role}.schema.json`)), role);
}

it.each([...publishedFiles()].map(([path, text]) => ({ path, text })))(
  '$path is current',
  async ({ path, text }) => {
    expect(await read(path), 'run: npm run missionbound -- config generate').toBe(text);
  },
);

it('the settings page reaches into lists, mappings and alternatives', () => {
  const page = publishedFiles().get('docs/reference/settings.md');
  expect(page).toContain('| `listen.port` | whole number | `8080` |');
  expect(page).toContain('| `users[].password_hash` | text | required |');
  expect(page).toContain('| `apis.*.tier` | `RS-A`, `RS-B`, `RS-C`, `RS-D` | `RS-C` |');
  expect(page).toContain('| `issuers[].freshness(events).transmitter` | text | required |');
});

it('the settings page describes once what two roles share, and links to it', () => {
  const page = publishedFiles().get('docs/reference/settings.md');
  expect(page.match(/`(authority\.)?siem\[\]\.url`/g)).toEqual(['`authority.siem[].url`']);
  expect(page).toMatch(
    /`siem`, .* \| As under `authority` in \[authorization-server\]\(#authorization-server\)/,
  );
});

describe('the published schemas', () => {
  it.each(['mas', 'as'])('accept what init writes for topology %s', async (topology) => {
    const { file } = await starterSet({ topology });
    for (const role of ROLE_NAMES) {
      if (topology === 'as' && role === 'mission-authority') continue;
      ajv.validate(role, parse(await readFile(file(role), 'utf8')));
      expect([role, ajv.errors]).toEqual([role, null]);
    }
  });

  it("accept the administration guide's entries, and no unknown list", async () => {
    const [, yaml] = /```yaml\n(.*?)```/s.exec(await read('docs/guides/administration.md'));
    const validate = ajv.compile(JSON.parse(publishedFiles().get('schemas/entries.schema.json')));
    const users = [{ sub: 'demo-user', username: 'demo-user', password: { env: 'PASSWORD' } }];
    validate({ ...parse(yaml), users });
    expect(validate.errors).toBeNull();
    expect(validate({ agents: [] })).toBe(false);
  });

  it('refuse an unknown key, a wrong type, a malformed reference and another role', async () => {
    const settings = parse(await readFile((await starterSet()).file('resource-as'), 'utf8'));
    for (const [change, instancePath, keyword] of [
      [{ lisen: {} }, '', 'additionalProperties'],
      [{ listen: { port: 'http' } }, '/listen/port', 'type'],
      [{ redis_url: { path: 'redis' } }, '/redis_url', 'anyOf'],
      [{ role: 'resource-server' }, '/role', 'const'],
    ]) {
      ajv.validate('resource-as', { ...settings, ...change });
      expect(ajv.errors).toContainEqual(expect.objectContaining({ instancePath, keyword }));
    }
  });
});
