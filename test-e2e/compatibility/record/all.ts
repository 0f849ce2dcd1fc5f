import { mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { afterAll, beforeAll, test } from 'vitest';
import { buildRelease, findCommit } from '../release.js';
import { Samples } from '../samples.js';
import { asText, SURFACES } from '../surface/surface.js';
import { recordData } from './data.js';
import { recordStarter } from './starter.js';

let release;
let samples: Samples;

beforeAll(async () => {
  if (!process.env.RELEASE) throw new Error('Set RELEASE to the commit whose samples are wanted.');
  const commit = await findCommit(process.env.RELEASE);
  release = await buildRelease(commit);
  samples = new Samples(commit.slice(0, 7));
  await rm(samples.path(''), { recursive: true, force: true });
  await store('', { 'release.json': { commit } });
});
afterAll(() => release?.remove());

async function store(folder: string, files: object): Promise<void> {
  for (const [name, content] of Object.entries(files)) {
    const path = samples.path(`${folder}/${name}`);
    const text = typeof content === 'string' ? content : `${JSON.stringify(content, null, 2)}\n`;
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, text);
  }
}

test.each(Object.keys(SURFACES))('records the %s', async (name) => {
  await store('surface', { [`${name}.txt`]: asText(SURFACES[name](release)) });
});

test.each(['mas', 'as'])('records topology %s', async (topology) => {
  await store(topology, await recordData(release, topology));
  await store(`${topology}/init`, await recordStarter(release, topology));
});
