import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { startGuard } from './guard.fixture.js';
import { accessOf } from './index.js';

test('the example in the guide guards its tool', async () => {
  const guide = await readFile(new URL('../../../../docs/guides/mcp.md', import.meta.url), 'utf8');
  const [, options] = /new McpGuard\((.*?)\);\n```/s.exec(
    guide.replace('notes.read', 'documents.read'),
  );
  const optionsFor = new Function('notes', 'z', 'accessOf', `return ${options}`);
  const { resource: _, ...example } = optionsFor(undefined, z, accessOf);
  const { call } = await startGuard(example);

  expect(await call('read_folder', { folder: 'board' })).toEqual({
    content: [{ type: 'text', text: 'board of example-corp' }],
  });
  expect(await call('read_folder', { folder: 'hr' })).toMatchObject({
    structuredContent: { error: 'insufficient_authorization_details' },
  });
});
