import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';
import type { Checkout } from './checkout.js';

/**
 * Runs a checkout's `audit export`, which rejects unless the export verifies. It runs in this
 * process, where the samples' hosts can be reached.
 */
export async function auditExport(checkout: Checkout, stack, id: string) {
  const { exportLineage } = checkout.file('apps/cli/dist/commands/audit.js');
  const data = await mkdtemp(join(tmpdir(), 'missionbound-export-'));
  const quiet = vi.spyOn(console, 'error').mockImplementation(() => {});
  const read = (name) => readFile(join(data, name), 'utf8');
  try {
    await writeFile(join(data, 'stack.json'), JSON.stringify(stack));
    await exportLineage(id, { data, out: join(data, 'export.json') }, AbortSignal.timeout(60_000));
    return { text: await read('export.json'), keys: await read('audit-keys.json') };
  } finally {
    quiet.mockRestore();
    await rm(data, { recursive: true });
  }
}
