// Programs that look at a library from outside, for this checkout and for an installed tarball.
import { execFile } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { exportJWK, generateKeyPair } from 'jose';
import { DOCS, startAuthority, TENANT } from '../../packages/resource/src/authority.fixture.js';

async function printedBy(cwd, ...args) {
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd });
  return JSON.parse(stdout);
}

/** The URL of each module, ES, CommonJS or built in, that `program` loads in `project`. */
export function modulesLoadedBy(project, program) {
  const watched = `
    const loaded = new Set();
    process.getBuiltinModule('module').registerHooks({
      load: (url, context, next) => (loaded.add(url), next(url, context)),
    });
    ${program};
    console.log(JSON.stringify([...loaded]));`;
  return printedBy(project, '--input-type=module', '--eval', watched);
}

/** Sends one DPoP-bound request twice to `worker.js`, run without Node, and gives what it answers. */
export async function askWorker(project) {
  const authority = await startAuthority();
  const { headers } = await authority.request();
  const { privateKey } = await generateKeyPair('ES256', { extractable: true });
  const env = {
    RESOURCE: DOCS,
    ISSUER: authority.origin,
    TENANT,
    PRIVATE_KEY: await exportJWK(privateKey),
  };
  const request = { url: `${DOCS}/documents`, headers };
  const source = await readFile(join(import.meta.dirname, 'worker.js'), 'utf8');
  const answers = await printedBy(
    project,
    '--experimental-vm-modules',
    '--experimental-import-meta-resolve',
    join(import.meta.dirname, 'web-runtime.js'),
    JSON.stringify({ source, env, requests: [request, request] }),
  );
  return { answers, statusCalls: authority.calls() };
}

export const ADMITTED_THEN_REPLAYED = {
  answers: [
    { status: 200, body: { mission: 'm1', process: 'undefined', Buffer: 'undefined' } },
    { status: 401, body: { error_description: 'The DPoP proof has been used before' } },
  ],
  statusCalls: 1,
};
