import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { freePort } from '@missionbound/platform/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import { lockFolder } from '../../../dev/src/postgres/folder-lock.js';
import { run, temporaryFolder } from '../commands/command.fixture.js';

async function expectRefusal(args, reason, env = {}) {
  const { status, output } = await run(args, env).ended;
  expect(output).toContain(reason);
  expect(output).not.toMatch(/^\s+at /m);
  expect(status).toBe(1);
  return output;
}

it('the command says which version it is', async () => {
  const manifest = await readFile(join(import.meta.dirname, '../../../../package.json'), 'utf8');
  const output = `${JSON.parse(manifest).version}\n`;
  expect(await run(['--version']).ended).toEqual({ status: 0, output });
});

describe('the command names the cause of', () => {
  it.each([
    ['dev --topology both', 'Allowed choices are mas, as'],
    ['dev --port 44o0', 'Expected a whole number from 1 to 65516'],
    ['dev --port 65517', 'Expected a whole number from 1 to 65516'],
    ['dev --data --exit', 'Expected the path of a folder'],
    ['dev --exti', 'Did you mean --exit?'],
    ['dev --mcp a/b=run', 'cannot name an MCP server'],
    ['demo board', 'Choose board-packet'],
  ])('the mistake in %s', (line, reason) => expectRefusal(line.split(' '), reason));

  it('a taken port, and leaves no stale stack.json', async () => {
    const [data, port] = [await temporaryFolder(), await freePort(7)];
    const holder = createServer().listen(port + 3, '127.0.0.1');
    onTestFinished(() => void holder.close());
    await once(holder, 'listening');
    await writeFile(join(data, 'stack.json'), '{}');

    await expectRefusal(['dev', '--data', data, '--port', port], `Port ${port + 3} is in use`);
    expect(existsSync(join(data, 'stack.json'))).toBe(false);
  });

  it("a data folder in use, and leaves the other stack's stack.json", async () => {
    const data = await temporaryFolder();
    onTestFinished(lockFolder(data));
    await writeFile(join(data, 'stack.json'), '{}');

    await expectRefusal(['dev', '--data', data], `Another stack is using ${data}`);
    expect(existsSync(join(data, 'stack.json'))).toBe(true);
  });

  it('damaged secrets, which it neither replaces nor prints', async () => {
    const data = await temporaryFolder();
    await writeFile(join(data, 'secrets.json'), 'hunter2');

    const args = ['dev', '--data', data, '--port', await freePort(7)];
    expect(await expectRefusal(args, 'secrets.json is unreadable')).not.toContain('hunter2');
    expect(await readFile(join(data, 'secrets.json'), 'utf8')).toBe('hunter2');
  });

  it('a database that is down, without its password', async () => {
    const DATABASE_URL = `postgres://user:hunter2@127.0.0.1:${await freePort()}/none`;
    const args = ['dev', '--data', await temporaryFolder(), '--port', await freePort(7)];
    const output = await expectRefusal(args, 'at DATABASE_URL: connect ECONNREFUSED', {
      DATABASE_URL,
    });
    expect(output).not.toContain('hunter2');
  });

  it('an MCP server that does not start, and ends the one that hangs', async () => {
    const data = await temporaryFolder();
    const script = async (name, text) => {
      await writeFile(join(data, name), `const fs = require('fs'); ${text}`);
      return ['--mcp', `${name}=PID="${join(data, 'pid')}" node "${join(data, name)}"`];
    };
    const hangs =
      'fs.writeFileSync(process.env.PID, String(process.pid)); setTimeout(() => {}, 2e5)';
    const fails = `setInterval(() => {
      if (!fs.existsSync(process.env.PID)) return;
      fs.writeSync(2, 'No such folder\\n');
      process.exit(3);
    }, 20)`;
    const servers = [await script('hangs', hangs), await script('fails', fails)].flat();
    const args = ['dev', '--data', data, '--port', await freePort(7), ...servers];

    expect(await expectRefusal(args, 'No such folder')).toMatch(/error: Cannot serve .fails/);
    const pid = Number(await readFile(join(data, 'pid'), 'utf8'));
    expect(() => process.kill(pid, 0)).toThrow('ESRCH');
    expect(existsSync(join(data, 'postgres'))).toBe(false);
  });

  it('a proposal with no stack', async () => {
    await expectRefusal(['propose', '--data', await temporaryFolder()], 'Start the local stack');
  });
});
