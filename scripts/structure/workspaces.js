import { globSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { COMPOSERS, ENGINE_HOSTS, PACKAGES } from './layers.js';

export const SCOPE = '@missionbound/';

/** Each app and package under `root`, with what it declares and which of ours it may import. */
export function workspacesIn(root) {
  const found = globSync('{apps,packages}/*/package.json', { cwd: root }).map((file) => {
    const [group, name] = file.split(sep);
    const { dependencies, peerDependencies } = JSON.parse(readFileSync(join(root, file), 'utf8'));
    const declared = Object.keys({ ...dependencies, ...peerDependencies });
    return { group, name, folder: `${group}/${name}`, declared };
  });
  return found.map((workspace) => ({
    ...workspace,
    allowed: found.filter((other) => mayImport(workspace, other)).map(({ name }) => SCOPE + name),
  }));
}

function mayImport(from, to) {
  if (from.group === 'packages') return PACKAGES[from.name]?.includes(to.name) ?? false;
  if (to.group === 'packages') return to.name !== 'authority' || ENGINE_HOSTS.includes(from.name);
  const rank = COMPOSERS.indexOf(from.name);
  return rank >= 0 && !COMPOSERS.slice(0, rank + 1).includes(to.name);
}

/** A dependency against the layers is refused even before anything imports it. */
export function manifestProblems({ folder, declared, allowed }) {
  return declared
    .filter((name) => name.startsWith(SCOPE) && !allowed.includes(name))
    .map((name) => `${folder}/package.json → ${name}\n  ${folder} may not depend on it.`);
}
