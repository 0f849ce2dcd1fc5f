// Shared by the checkout's launcher and the installed command. Both start on Node 20.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { delimiter, isAbsolute, join, sep } from 'node:path';

export const WINDOWS = process.platform === 'win32';
export const HAS_NODE_24 = Number.parseInt(process.versions.node, 10) >= 24;
export const manifest = JSON.parse(
  readFileSync(new URL('../package.json', import.meta.url), 'utf8'),
);

const NODE = WINDOWS ? 'node.exe' : 'node';
const isInstalled = (path) => isAbsolute(path) && !path.split(sep).includes('node_modules');
const isNewEnough = (node) =>
  Number.parseInt(spawnSync(node, ['--version']).stdout?.toString().slice(1), 10) >= 24;

/** The machine's own Node 24 or later. The third-party builds from npm are the last resort. */
export function findNode() {
  if (HAS_NODE_24 && isInstalled(process.execPath)) return process.execPath;
  const installed = (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, NODE))
    .find((path) => isInstalled(path) && existsSync(path) && isNewEnough(path));
  if (installed) return installed;
  if (HAS_NODE_24) return process.execPath;

  const { resolve } = createRequire(import.meta.url);
  const bundled = Object.keys(manifest.optionalDependencies)
    .filter((name) => name.startsWith('node-'))
    .flatMap((name) => resolve.paths(name).map((modules) => join(modules, name)))
    .map((folder) => join(folder, 'bin', NODE))
    .find((path) => existsSync(path));
  if (bundled) return bundled;
  console.error(
    `No Node 24 is bundled for ${process.platform}-${process.arch}: please install it.`,
  );
  process.exit(1);
}

/** From now on, passes this process's signals to the program that `run` started last. */
export function forwardSignals() {
  let child;
  let interruption;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => {
      interruption = signal;
      child?.kill(signal);
    });
  }
  return {
    run: (command, args, options) =>
      new Promise((done, fail) => {
        child = spawn(command, args, options)
          .once('error', fail)
          .once('exit', (code, signal) => done(code ?? 128 + constants.signals[signal]));
      }),
    stopUnlessDone(code) {
      if (interruption) process.exit(128 + constants.signals[interruption]);
      if (code !== 0) process.exit(code);
    },
  };
}
