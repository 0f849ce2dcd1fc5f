import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { cp, mkdir, writeFile } from 'node:fs/promises';
import { delimiter, dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';

export const ROOT = join(import.meta.dirname, '../..');

const OURS = /^(npm_(?!config_)|(DATABASE_URL|REDIS_URL|NATS_URL|NODE_PATH|NODE_COMPILE_CACHE)$)/;

const folders = process.env.PATH.split(delimiter).filter(
  (folder) => !folder.startsWith(join(ROOT, 'node_modules')),
);
// Where the host has an older Node too, that one alone must do.
const others = folders.filter((folder) => folder !== dirname(process.execPath));
const hasOtherNode = others.some((folder) => existsSync(join(folder, 'node')));

/** A user's environment: the host's own Node and npm, and no server or tool of this checkout. */
export const HOST_ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OURS.test(name))),
  PATH: (hasOtherNode ? others : folders).join(delimiter),
  NO_COLOR: '1',
};

/** Resolves with standard output. A failure's message holds both streams. */
export async function run(cwd, [file, ...args], options = {}) {
  const done = promisify(execFile)(file, args, { cwd, env: HOST_ENV, ...options });
  const { stdout } = await done.catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

/** A repository of the work tree as it stands, with nothing installed or built. */
export async function freshClone(folder) {
  const listed = await run(ROOT, ['git', 'ls-files', '-z', '-co', '--exclude-standard']);
  const files = listed.split('\0').filter((file) => file && existsSync(join(ROOT, file)));
  for (const file of files) await cp(join(ROOT, file), join(folder, file));
  const identity = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  await run(folder, ['git', 'init']);
  await run(folder, ['git', 'add', '.']);
  await run(folder, ['git', ...identity.flatMap((it) => ['-c', it]), 'commit', '-qm', 'Copy']);
}

export async function emptyProjectWith(folder, ...installArguments) {
  await mkdir(folder);
  await writeFile(join(folder, 'package.json'), '{"type":"module"}');
  await run(folder, ['npm', 'install', '--no-audit', '--no-fund', ...installArguments]);
}

/** Compiles `source` strictly, the packages' own declarations included, to `main.js`. */
export async function compile(project, source) {
  await cp(resolve(import.meta.dirname, source), join(project, 'main.ts'));
  await run(project, [
    process.execPath,
    join(ROOT, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    '--lib',
    'es2023',
    '--types',
    'node',
    '--typeRoots',
    join(ROOT, 'node_modules/@types'),
    'main.ts',
  ]);
}
