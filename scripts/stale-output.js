import { existsSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';

const COMPILED = /\.(js|d\.ts)(\.map)?$/;
const list = (folder, options) => (existsSync(folder) ? readdirSync(folder, options) : []);

/** Deletes compiled files whose source is gone, which both tsc and turbo's cache leave in place. */
export function removeStaleOutput() {
  const packages = ['apps', 'packages'].flatMap((group) =>
    list(group).map((name) => join(group, name)),
  );
  for (const folder of packages) {
    for (const file of list(join(folder, 'dist'), { recursive: true })) {
      // A bundler's chunk has no source file of its own name.
      if (dirname(file) === 'chunks') continue;
      const source = join(folder, 'src', file.replace(COMPILED, ''));
      if (COMPILED.test(file) && !existsSync(`${source}.ts`) && !existsSync(`${source}.tsx`)) {
        rmSync(join(folder, 'dist', file), { force: true });
      }
    }
  }
}
