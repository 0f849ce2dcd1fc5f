import 'reflect-metadata';
import { once } from 'node:events';
import { join } from 'node:path';
import { MemoryCache, MissionStatusSource, ProtectedResource } from '@missionbound/resource';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import express from 'express';
import fastify from 'fastify';
import { expect, onTestFinished, test } from 'vitest';
import { DOCS, startAuthority, TENANT } from '../../packages/resource/src/authority.fixture.js';
import { readPage } from './page.js';
import { projectOf } from './project.js';

const guide = readPage('docs/guides/protect-an-api.md').with({ 'notes.read': 'documents.read' });
const list = ({ subject }) => ({ reader: subject });

/** The guide's `notes`, and an issuer whose tokens allow the folder `board`. */
async function startNotes() {
  const authority = await startAuthority();
  const notes = new ProtectedResource({
    resource: DOCS,
    trust: [{ issuer: authority.origin, tenants: [TENANT], origins: [authority.origin] }],
    actions: ['documents.read'],
    tier: 'RS-C',
    constraints: { folder: 'exact' },
    missionState: new MissionStatusSource(authority.options),
    cache: new MemoryCache(),
    clock: authority.options.clock,
  });
  return { notes, authority };
}

function dial(server) {
  onTestFinished(() => server.close().closeAllConnections());
  return (path, init?) => fetch(`http://127.0.0.1:${server.address().port}${path}`, init);
}

const SERVERS = {
  async express(notes) {
    const app = express();
    await guide.run('resource/express', { app, notes, list });
    const server = app.listen(0, '127.0.0.1');
    await once(server, 'listening');
    return dial(server);
  },
  async fastify(notes) {
    const app = fastify();
    await guide.run('resource/fastify', { app, notes, list });
    await app.listen({ port: 0, host: '127.0.0.1' });
    return dial(app.server);
  },
  async nest(notes) {
    // Decorators need compiling, so this block is imported as a file.
    const { folder, write } = await projectOf();
    await write('given.ts', 'export const given = {};');
    await write(
      'nest.ts',
      `import { given } from './given.ts';\nconst { notes, list } = given;\n${guide.block('resource/nest')}`,
    );
    Object.assign((await import(join(folder, 'given.ts'))).given, { notes, list });
    const { NotesModule } = await import(join(folder, 'nest.ts'));
    const app = await NestFactory.create(NotesModule, new FastifyAdapter(), { logger: false });
    return dial(await app.listen(0, '127.0.0.1'));
  },
  async fetch(notes) {
    const worker = await guide.run('resource/fetch', { notes, list });
    return (path, init?) => worker.fetch(new Request(DOCS + path, init));
  },
};

test.each(Object.keys(SERVERS))("the guide's example for %s guards its route", async (name) => {
  const { notes, authority } = await startNotes();
  const send = await SERVERS[name](notes);
  async function read(folder) {
    const { headers } = await authority.request({}, `${DOCS}/notes`);
    return (await send(`/notes?folder=${folder}`, { headers })).json();
  }

  expect(await read('board')).toEqual({ reader: 'demo-user' });
  expect(await read('payroll')).toMatchObject({ error: 'insufficient_authorization_details' });
  const metadata = await send(new URL(notes.metadataUrl).pathname);
  expect(await metadata.json()).toMatchObject({ resource: DOCS });
});

test("the guide's check in two steps judges the fact that it looked up", async () => {
  const { notes, authority } = await startNotes();
  const findNote = (_tenant, id) => ({ folder: id });
  const read = async (id) =>
    guide.run('findNote', { notes, request: await authority.request(), findNote, id }, 'access');

  expect(await read('board')).toMatchObject({ subject: 'demo-user' });
  await expect(read('payroll')).rejects.toThrow("allows 'board', not 'payroll'");
});
