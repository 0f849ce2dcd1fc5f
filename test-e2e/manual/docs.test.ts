import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const ROOT = join(import.meta.dirname, '../..');
const INDEX = 'docs/README.md';
const GLOSSARY = 'docs/glossary.md';
const filesAt = (pattern) => globSync(pattern, { cwd: ROOT });
const MANUAL = filesAt('docs/**/*.md');
const PAGES = [...MANUAL, ...filesAt(['README.md', '{apps,packages}/*/README.md'])];

const read = (file) => readFileSync(join(ROOT, file), 'utf8');
const proseOf = (page) => read(page).replace(/^```.*?^```/gms, '');

/** The links and images of a page that stay inside the repository. */
function linksOf(page) {
  const links = proseOf(page).matchAll(/\[([^\]]+)\]\(([^)]+)\)|<img src="([^"]+)"/g);
  return [...links]
    .map(([, text = '', link, image]) => ({ text, target: link ?? image }))
    .filter(({ target }) => !target.startsWith('https:'))
    .map(({ text, target }) => {
      const [path, anchor] = target.split('#');
      return { page, text, anchor, file: path ? join(dirname(page), path) : page };
    });
}

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page) {
  return [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

const LINKS = PAGES.flatMap(linksOf);
const filesLinkedFrom = (page) => linksOf(page).map(({ file }) => file);

test('every link leads to a file', () => {
  expect(LINKS.length).toBeGreaterThan(500);
  expect(LINKS.filter(({ file }) => !existsSync(join(ROOT, file)))).toEqual([]);
});

test('every link to a section leads to exactly one heading', () => {
  const headings = ({ file, anchor }) => anchorsOf(file).filter((name) => name === anchor);
  expect(LINKS.filter((link) => link.anchor && headings(link).length !== 1)).toEqual([]);
});

test("a link whose text is a source file's path leads to that file", () => {
  const paths = LINKS.map((link) => ({ ...link, text: link.text.replaceAll('`', '') })).filter(
    ({ text }) => /^[\w./-]+\.tsx?$/.test(text),
  );
  expect(paths.filter(({ text, file }) => !file.endsWith(text))).toEqual([]);
});

test('the README leads to the index and the glossary, and the index to every page', () => {
  expect(filesLinkedFrom('README.md')).toEqual(expect.arrayContaining([INDEX, GLOSSARY]));
  const listed = [INDEX, ...filesLinkedFrom(INDEX)];
  expect(MANUAL.filter((page) => !listed.includes(page))).toEqual([]);
});

test('every page but the three introductions is a guide, a reference or about the internals', () => {
  const elsewhere = MANUAL.filter((page) => !/^docs\/(guides|reference|internals)\//.test(page));
  expect(elsewhere.sort()).toEqual([INDEX, 'docs/concepts.md', GLOSSARY]);
});

test.each(filesAt('docs/reference/*.md'))('%s opens with a sentence and an example', (page) => {
  const [title, lead, example] = read(page).split('\n\n');
  expect(title).toMatch(/^# .+$/);
  expect(lead, 'one sentence').not.toMatch(/[.?!]\s|\n/);
  expect(example).toMatch(/^```(?!mermaid)\w+\n/);
});

test('the glossary defines each term once, and links it to a page', () => {
  const terms = [...read(GLOSSARY).matchAll(/^\| (?!Term |---)(.+?) \|/gm)].map(([, term]) => term);
  expect(terms.length).toBeGreaterThan(50);
  expect(terms.filter((term) => !/^\[.+\]\(.+\.md.*\)$/.test(term))).toEqual([]);
  const names = terms.map((term) => term.split('](')[0].toLowerCase());
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

test.each(['conformance', 'interoperability'])(
  'every test that the %s page names exists',
  (page) => {
    const links = linksOf(`docs/internals/${page}.md`);
    const named = links.filter(({ file }) => file.endsWith('.test.ts'));
    expect(named.length).toBeGreaterThan(25);
    expect(
      named.filter(({ text, file }) => !read(file).includes(text.replaceAll('`', ''))),
    ).toEqual([]);
  },
);
