import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';

const require = createRequire(import.meta.url);

/** A built copy of the project: this one, or a release. */
export class Checkout {
  constructor(readonly root: string) {}

  manifest(folder: string) {
    return JSON.parse(readFileSync(join(this.root, folder, 'package.json'), 'utf8'));
  }

  /** Loads an entry point of the package in `folder`, with Node's own loader. */
  load(folder: string, entry = '.') {
    const { exports } = this.manifest(folder);
    return this.file(join(folder, exports[entry] ?? exports));
  }

  file(path: string) {
    return require(join(this.root, path));
  }

  get main(): string {
    return join(this.root, 'apps/cli/dist/main.js');
  }

  /** Runs its command, and gives the output. Any status but 0 rejects. */
  async command(args: string[], options = {}): Promise<string> {
    const { stdout } = await promisify(execFile)(process.execPath, [this.main, ...args], options);
    return stdout;
  }
}

export const CURRENT = new Checkout(join(import.meta.dirname, '../..'));
