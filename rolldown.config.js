// Builds the JavaScript of core, oauth and resource, whose declarations come from tsc. As one
// module for each source file, they alone would load more modules than an API's import may.
import { readFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.values(exports).map((file) => file.replace(/^\.\/dist\/|\.js$/g, ''));

export default {
  input: Object.fromEntries(entries.map((entry) => [entry, `src/${entry}.ts`])),
  platform: 'neutral',
  tsconfig: 'tsconfig.json',
  // No package is copied into another, so each class exists once in a process. The exception is
  // the bundler's own helpers for decorators.
  external: (id) => !isAbsolute(id) && !/^(\.|src\/|@oxc-project\/runtime\/)/.test(id),
  output: { dir: 'dist', cleanDir: true, chunkFileNames: 'chunks/shared.js', sourcemap: true },
};
