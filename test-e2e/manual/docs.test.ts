import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const ROOT = join(import.meta.dirname, '../..');
const PAGES = readdirSync(join(ROOT, 'docs'), { recursive: true }).filter((name) =>
  name.endsWith('.md'),
);

function linksOf(page) {
  const links = readFileSync(join(ROOT, page), 'utf8').matchAll(
    /\[([^\]]+)\]\((?!https:|#)([^)#]+)[^)]*\)/g,
  );
  return [...links].map(([, text, target]) => ({ text, file: join(ROOT, dirname(page), target) }));
}

test('every link in the manual leads to a file, and the README leads to every page', () => {
  const links = ['README.md', ...PAGES.map((name) => `docs/${name}`)].flatMap(linksOf);
  expect(links.filter(({ file }) => !existsSync(file))).toEqual([]);
  expect(linksOf('README.md').map(({ file }) => file)).toEqual(
    expect.arrayContaining(PAGES.map((name) => join(ROOT, 'docs', name))),
  );
});

test('every link to a section leads to a heading', () => {
  const read = (page) => readFileSync(join(ROOT, page), 'utf8');
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = ['README.md', ...PAGES.map((name) => `docs/${name}`)].flatMap((page) =>
    [...read(page).matchAll(/\]\(([\w/.-]+\.md)?#([^)]+)\)/g)]
      .filter(([, to, anchor]) => !anchorsOf(to ? join(dirname(page), to) : page).includes(anchor))
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test.each(['conformance', 'interoperability'])(
  'every test that the %s page names exists',
  (page) => {
    const named = linksOf(`docs/internals/${page}.md`).filter(({ file }) =>
      file.endsWith('.test.ts'),
    );
    expect(named.length).toBeGreaterThan(25);
    const missing = named.filter(
      ({ text, file }) => !readFileSync(file, 'utf8').includes(text.replaceAll('`', '')),
    );
    expect(missing).toEqual([]);
  },
);
