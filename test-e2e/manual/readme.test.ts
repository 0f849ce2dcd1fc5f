import { playBoardPacket } from '@missionbound/dev';
import { expect, test } from 'vitest';
import { useStack } from '../stack/use-stack.js';
import { readPage } from './page.js';

const readme = readPage('README.md');

let stack;
useStack('mas', (ready) => {
  stack = ready;
});

test('the README quotes the walkthrough as it plays', async () => {
  const lines = [];
  await playBoardPacket(stack, { print: (line) => lines.push(line) });
  expect(lines.filter(Boolean)).toHaveLength(16);
  expect(lines).toEqual(expect.arrayContaining(readme.block('✓').split('\n')));
});

// The guides' own tests run these commands, but for Compose's, which need Docker.
test.each([
  ['--mcp', 'local-stack'],
  ['handoff issuer', 'test-a-handoff'],
  ['handoff test', 'test-a-handoff'],
  ['compose up', 'deployment'],
  ['compose run', 'deployment'],
  ['init', 'deployment'],
  ['serve --config', 'deployment'],
])("the README's command with %s is that of the guide %s", (part, guide) => {
  expect(readPage(`docs/guides/${guide}.md`).blocks('sh').join('\n')).toContain(
    readme.command(part),
  );
});
