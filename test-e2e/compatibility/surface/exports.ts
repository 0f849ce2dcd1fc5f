import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Checkout } from '../checkout.js';

const LIBRARIES = ['packages/agent', 'packages/resource'];

/** Each entry point's values and types, and the members of its classes. */
export function exportsOf(checkout: Checkout): string[] {
  return LIBRARIES.flatMap((folder) => {
    const { name, exports } = checkout.manifest(folder);
    return Object.entries(exports).flatMap(([entry, file]) => {
      const values = Object.entries(checkout.load(folder, entry));
      const names = [
        ...declaredIn(join(checkout.root, folder, file)),
        ...values.flatMap(([name, value]) => [`${name} as a value`, ...membersOf(name, value)]),
      ];
      return names.map((exported) => `${name}${entry.slice(1)} ${exported}`);
    });
  });
}

/** A type leaves no trace at run time, so the names are read from the declarations. */
function declaredIn(module: string): string[] {
  const text = declarationsOf(module);
  const captures = (pattern: RegExp) => [...text.matchAll(pattern)].map(([, capture]) => capture);
  return [
    ...captures(/^export (?:declare |abstract )*(?:class|const|function|interface|type) (\w+)/gm),
    ...captures(/^export (?:type )?\{([^}]*)\}/gm).flatMap(
      (list) => list.match(/\w+(?=\s*(,|$))/g) ?? [],
    ),
    ...captures(/^export (?:type )?\* from '(.+)'/gm).flatMap((from) =>
      declaredIn(
        from.startsWith('.') ? join(dirname(module), from) : createRequire(module).resolve(from),
      ),
    ),
  ];
}

function declarationsOf(module: string): string {
  return readFileSync(module.replace(/\.js$/, '.d.ts'), 'utf8');
}

/** Inherited methods count too, so that one may move to a base class. */
function membersOf(name: string, value): string[] {
  const members = [];
  for (let on = value?.prototype; on && ![Object, Error].includes(on.constructor); ) {
    members.push(...Object.getOwnPropertyNames(on));
    on = Object.getPrototypeOf(on);
  }
  return members.filter((member) => member !== 'constructor').map((member) => `${name}.${member}`);
}
