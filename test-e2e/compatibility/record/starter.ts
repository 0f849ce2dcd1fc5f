import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { DOMAIN } from '../deployment.js';
import { hashOf, placeholder } from './secrets.js';

/** The files that the release's `init` writes. Each secret gives way to a placeholder. */
export async function recordStarter(release, topology: string) {
  const folder = await mkdtemp(join(tmpdir(), 'missionbound-init-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  await release.command(['init', folder, '--domain', DOMAIN, '--topology', topology]);

  const files = {};
  const secrets = {};
  for (const name of (await readdir(folder, { recursive: true })).sort()) {
    if (name.endsWith('.yaml')) files[name] = await readFile(join(folder, name), 'utf8');
    else if (/^secrets\/.+\/|\.password$/.test(name)) secrets[name] = await standIn(release, name);
  }
  return { ...files, 'secrets.json': secrets };
}

/** A client's secret has the same name in each role that knows it, and so the same placeholder. */
async function standIn(release, file: string): Promise<string> {
  const [owner, kind] = basename(file).split('.');
  return kind === 'password_hash' ? hashOf(release, placeholder(owner)) : placeholder(owner);
}
