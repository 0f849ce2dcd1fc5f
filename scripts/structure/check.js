// Fails on a circle between sibling folders, and on an import against layers.js. It checks the
// checkout that is the working directory.
import { spawnSync } from 'node:child_process';
import { findNode, HAS_NODE_24 } from '../node24.js';

if (!HAS_NODE_24) {
  const { status } = spawnSync(findNode(), process.argv.slice(1), { stdio: 'inherit' });
  process.exit(status ?? 1);
}

const { problemsIn } = await import('./problems.js');
const { files, problems } = await problemsIn(process.cwd());
if (files === 0) throw new Error('There are no sources here. Run this at the root of a checkout.');
if (problems.length > 0) {
  console.error(`${problems.join('\n\n')}\n\nThe layers are in scripts/structure/layers.js.`);
  process.exitCode = 1;
} else {
  console.log(`Checked the imports of ${files} files: no circle, and none against the layers.`);
}
