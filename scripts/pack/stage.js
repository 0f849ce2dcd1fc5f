// Our packages are on no registry, so a tarball carries those that it needs in
// packed/node_modules. Node and TypeScript look there, and package managers leave it alone.
import { copyFileSync, cpSync, existsSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, readManifest, thirdParty, withOwnDependencies } from './workspace.js';

const PACKED = 'packed';
const SAVED_MANIFEST = 'package.checkout.json';

const writeManifest = (folder, manifest) =>
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);

function copyBuild(from, to) {
  // Source maps would point at sources that the tarball does not hold.
  const filter = (path) => !path.endsWith('.map');
  cpSync(join(from, 'dist'), join(to, 'dist'), { recursive: true, filter });
}

function copyPackages([entry, ...needed], into) {
  const packed = join(into, PACKED);
  rmSync(packed, { recursive: true, force: true });
  copyBuild(entry.folder, packed);
  for (const { folder, manifest } of needed) {
    const { name, version, type, exports } = manifest;
    const copy = join(packed, 'node_modules', name);
    copyBuild(folder, copy);
    writeManifest(copy, { name, version, type, exports });
  }
}

/**
 * npm reads a git dependency's manifest before any script runs. So the root package.json cannot be
 * generated: it repeats what the CLI takes from the registry, and packing checks that it does.
 */
export async function stageCommand() {
  const packages = withOwnDependencies(join(ROOT, 'apps', 'cli'));
  const root = readManifest(ROOT);
  const missing = [];
  for (const field of ['dependencies', 'optionalDependencies']) {
    for (const [name, range] of Object.entries(await thirdParty(packages, field))) {
      if (root[field][name] !== range) missing.push(`"${name}": "${range}" in ${field}`);
    }
  }
  if (missing.length > 0) throw new Error(`The root package.json needs ${missing.join(', ')}.`);
  copyPackages(packages, ROOT);
}

const typesOfSubpath = ([path, file]) =>
  path === '.' ? [] : [[path.slice('./'.length), [file.replace(/\.js$/, '.d.ts')]]];

/** npm knows neither `workspace:` nor `catalog:`, so the manifest is swapped until `unstage`. */
export async function stageLibrary(folder) {
  const packages = withOwnDependencies(folder);
  const { name, version, description, type, engines, scripts, exports, peerDependenciesMeta } =
    packages[0].manifest;
  const dependencies = await thirdParty(packages, 'dependencies');
  const peerDependencies = await thirdParty(packages, 'peerDependencies');
  const entries = Object.entries(exports).map(([path, file]) => [
    path,
    file.replace('./', `./${PACKED}/`),
  ]);
  copyPackages(packages, folder);
  copyFileSync(join(folder, 'package.json'), join(folder, SAVED_MANIFEST));
  writeManifest(folder, {
    name,
    version,
    description,
    type,
    engines,
    exports: Object.fromEntries(entries),
    // For TypeScript projects whose `moduleResolution` does not read `exports`.
    types: `./${PACKED}/dist/index.d.ts`,
    typesVersions: { '*': Object.fromEntries(entries.flatMap(typesOfSubpath)) },
    files: [PACKED],
    // The scripts are kept, so that packing again mends a pack that failed halfway.
    scripts: { prepack: scripts.prepack, postpack: scripts.postpack },
    dependencies,
    peerDependencies,
    peerDependenciesMeta,
  });
}

export function unstage(folder) {
  const saved = join(folder, SAVED_MANIFEST);
  if (existsSync(saved)) renameSync(saved, join(folder, 'package.json'));
  if (existsSync(join(folder, PACKED))) rmSync(join(folder, PACKED), { recursive: true });
}
