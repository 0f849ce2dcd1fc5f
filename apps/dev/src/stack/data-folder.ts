import { existsSync } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { pathFailureOf } from '@missionbound/platform/text-file';
import { type Stack, stackSchema } from '../demo/stack-file.js';
import { lockFolder } from '../postgres/folder-lock.js';
import { readJsonFile, writeJsonFile } from './json-file.js';

// Only our own files are named, since the folder may be one that holds the user's too.
const KEPT_FROM_GIT = [
  '.gitignore',
  'lock*',
  'postgres/',
  'secrets.json*',
  'services.log',
  'stack.json*',
];

/** What the local stack keeps between starts. */
export class DataFolder {
  readonly path: string;
  readonly stackFile: string;
  readonly logFile: string;
  readonly postgres: string;

  constructor(path: string) {
    this.path = resolve(path);
    this.stackFile = join(this.path, 'stack.json');
    this.logFile = join(this.path, 'services.log');
    this.postgres = join(this.path, 'postgres');
  }

  /** Locks the folder against other stacks, and returns the function that unlocks it. */
  async claim(): Promise<() => void> {
    await mkdir(this.path, { recursive: true, mode: 0o700 }).catch((cause) => {
      throw new Error(`Cannot use ${this.path} as the data folder: ${pathFailureOf(cause)}`, {
        cause,
      });
    });
    return lockFolder(this.path);
  }

  async readStack(): Promise<Stack> {
    return readJsonFile(
      this.stackFile,
      stackSchema,
      'Start the local stack first, with the same --data.',
    );
  }

  /** The folder holds secrets, and often lies in a project. A `.gitignore` that exists is kept. */
  async hideFromGit(): Promise<void> {
    const file = join(this.path, '.gitignore');
    if (!existsSync(file))
      await writeFile(file, KEPT_FROM_GIT.map((name) => `/${name}\n`).join(''));
  }

  writeStack(stack: Stack): Promise<void> {
    return writeJsonFile(this.stackFile, stack);
  }

  removeStack(): Promise<void> {
    return rm(this.stackFile, { force: true });
  }
}
