import { spawn } from 'node:child_process';
import { readFile, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DemoUser } from '@missionbound/dev';
import { freePort } from '@missionbound/platform/testing';
import { expect, onTestFinished, test } from 'vitest';
import { run, temporaryFolder } from '../../apps/cli/src/commands/command.fixture.js';

/** A project with each file that the guide names, on ports from `port`. */
async function projectOfGuide(port) {
  const folder = await temporaryFolder();
  const guide = (
    await readFile(join(import.meta.dirname, '../../docs/guides/protect-an-api.md'), 'utf8')
  )
    .replace(/\b(4400|4401|4500)\b/g, (usual) => port + { 4400: 0, 4401: 1, 4500: 7 }[usual])
    .replace('maxStalenessSeconds: 5', 'maxStalenessSeconds: 1');
  for (const [, name, text] of guide.matchAll(/```\w+\n(?:\/\/|#) (\w+\.\w+)\n(.*?)```/gs)) {
    await writeFile(join(folder, name), text);
  }
  await writeFile(join(folder, 'package.json'), '{"type": "module"}');
  await symlink(join(import.meta.dirname, '../node_modules'), join(folder, 'node_modules'));
  return folder;
}

function node(cwd, file) {
  const child = spawn(process.execPath, [file], { cwd, env: { NO_COLOR: '1' } });
  onTestFinished(() => void child.kill());
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  return async (pattern) => {
    await expect.poll(() => output, { timeout: 60_000 }).toMatch(pattern);
    return pattern.exec(output)[0];
  };
}

test('the guide to protecting an API works as it is written', { timeout: 240_000 }, async () => {
  const port = await freePort(20);
  const project = await projectOfGuide(port);
  const [data, add] = [join(project, '.missionbound'), join(project, 'notes.yaml')];
  await run(['dev', '--no-demo', '--port', port, '--data', data, '--add', add]).prints(/Serving/);
  await node(project, 'server.js')(/Listening/);
  const stack = JSON.parse(await readFile(join(data, 'stack.json'), 'utf8'));
  const user = new DemoUser(stack.authorization_server, stack.users.member);

  const prints = node(project, 'call.js');
  await fetch(await user.decide(await prints(/http\S+(?=\n)/), 'approve'));
  await prints(/OutOfBoundsError: .*allows 'team', not 'payroll'/);
  await prints(/folder: 'team',\s+reader: 'demo-member'/);
  await user.revoke(await prints(/msn_[\w-]+/));
  await prints(new RegExp(`MissionInactiveError.*127.0.0.1:${port + 7}.*'revoked'`, 's'));
});
