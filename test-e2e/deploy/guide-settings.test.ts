import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { hashPassword } from '@missionbound/authorization-server';
import { newSecret, randomSecret } from '@missionbound/oauth';
import { expect, test, vi } from 'vitest';
import { checkConfig } from '../../apps/cli/src/commands/config.js';
import { nameServers, outcomeOf, starterSet } from '../../apps/cli/src/commands/starter.fixture.js';
import { newCertificate } from '../clients/certificates.js';
import { readPage } from '../manual/page.js';
import { withBlock } from './guide-settings.js';

/** What a reader would put in each file that a block names, by the end of the file's name. */
const CONTENTS = {
  client_secret: randomSecret(),
  password_hash: await hashPassword(randomSecret()),
  totp_secret: 'A'.repeat(32),
  pem: (await newCertificate('CN=Test authority', { ca: true })).cert,
  creds: ['NATS USER JWT', 'USER NKEY SEED']
    .map((part) => `-----BEGIN ${part}-----\nplaceholder\n------END ${part}------\n`)
    .join('\n'),
};

test.each([
  ['deployment', 'mas', 5],
  ['sign-in', 'as', 2],
  ['providers', 'as', 5],
  ['directory', 'as', 1],
  ['adoption', 'mas', 4],
  ['retention', 'as', 2],
  ['alerts', 'as', 1],
])('the settings in %s.md fit the files that init writes', async (name, topology, count) => {
  nameServers();
  vi.stubEnv('SENTINEL_PASSWORD', randomSecret());
  const { folder, file } = await starterSet({ domain: 'example.com', topology });
  const page = readPage(`docs/guides/${name}.md`).with({ 'sha256:…': newSecret().hash });
  const wholeFiles = Object.values(page.files());
  const blocks = page.blocks('yaml').filter((block) => !wholeFiles.includes(`${block}\n`));
  expect(blocks).toHaveLength(count);

  const add = async (role, block) =>
    writeFile(file(role), withBlock(await readFile(file(role), 'utf8'), block));
  if (name === 'directory') {
    blocks.unshift(readPage('docs/guides/sign-in.md').block('identity_providers:'));
  }
  for (const block of blocks) {
    for (const [, path, ending] of block.matchAll(/\{file: (\S+\.(\w+))\}/g)) {
      await writeFile(join(folder, path), CONTENTS[ending]);
    }
    const heading = block.split('\n')[0].replace('the client', 'authorization-server.yaml');
    const roles = heading.match(/[\w-]+(?=\.yaml)/g);
    for (const role of roles) await add(role, block);
    for (const role of roles) {
      expect((await outcomeOf(() => checkConfig([file(role)]))).lines).toContainEqual(
        expect.stringContaining(`valid for ${role}`),
      );
    }
  }
  const { lines } = await outcomeOf(() => checkConfig([folder], { strict: true }));
  expect(lines.filter((line) => !line.includes(': valid for '))).toEqual([]);
});
