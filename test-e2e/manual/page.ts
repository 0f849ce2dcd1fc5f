import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const BLOCK = /^( *)```(\w+)\n(.*?)\n\1```$/gms;
const FILE_NAME = /^(?:\/\/|#) ([\w/-]+\.\w+)\n/;
const IMPORT = /^import (\{[^}]+\}) from ('.+');$/gm;
const AsyncFunction = (async () => {}).constructor;

/** A page of the manual, by its path from the repository's root. */
export const readPage = (path) =>
  new Page(readFileSync(join(import.meta.dirname, '../..', path), 'utf8'));

/** Gives a test a page's own code, so that the page cannot drift from the product. */
class Page {
  constructor(readonly text) {}

  /** The page with each key of `changes`, such as a port or a URL, replaced by its value. */
  with(changes) {
    const keys = Object.keys(changes).sort((a, b) => b.length - a.length);
    const any = new RegExp(keys.map((key) => RegExp.escape(key)).join('|'), 'g');
    return new Page(this.text.replace(any, (key) => changes[key]));
  }

  blocks(language?) {
    return [...this.text.matchAll(BLOCK)]
      .filter((match) => !language || match[2] === language)
      .map(([, indent, , code]) => code.replace(new RegExp(`^${indent}`, 'gm'), ''));
  }

  /** The one block that contains `part`. */
  block(part) {
    return theOne(this.blocks(), part);
  }

  /** The one shell command that contains `part`, with its continuation lines and no comment. */
  command(part) {
    const commands = this.blocks('sh').flatMap((block) => block.split(/(?<!\\)\n/));
    return theOne(commands, part).replace(/ +# .*$/, '');
  }

  /** The blocks whose first line is a comment that names a file, by that name. */
  files() {
    const named = this.blocks().filter((code) => FILE_NAME.test(code));
    return Object.fromEntries(named.map((code) => [FILE_NAME.exec(code)[1], `${code}\n`]));
  }

  /** Runs the JavaScript block that contains `part` with `names` in scope, and gives `result`. */
  run(part, names = {}, result = 'undefined') {
    const code = this.block(part)
      .replace(IMPORT, 'const $1 = await load($2);')
      .replace(/^export default /m, 'return ');
    const scope = { load: (specifier) => import(specifier), ...names };
    const body = `{\n${code}\nreturn ${result};\n}`;
    return AsyncFunction(...Object.keys(scope), body)(...Object.values(scope));
  }
}

function theOne(candidates, part) {
  const found = candidates.filter((code) => code.includes(part));
  if (found.length !== 1) throw new Error(`The page has ${found.length} places with: ${part}`);
  return found[0];
}
