import { stat } from 'node:fs/promises';
import { DataFolder, DemoUser } from '@missionbound/dev';
import { PORT_SPAN } from '@missionbound/dev/ports';
import { freePort } from '@missionbound/platform/testing';
import { describe, expect, it } from 'vitest';
import { run, temporaryFolder } from '../commands/command.fixture.js';

async function serve() {
  const folder = new DataFolder(await temporaryFolder());
  const dev = run(['dev', '--no-demo', '--data', folder.path, '--port', await freePort(PORT_SPAN)]);
  await dev.prints(/Serving/);
  return { dev, folder, stack: await folder.readStack() };
}

describe('the local stack', { timeout: 240_000 }, () => {
  it('keeps its secrets through a restart on another port and topology', async () => {
    const { dev, folder, stack } = await serve();
    const { status, output } = await dev.stop();
    expect(status).toBe(0);
    expect(output.match(/_URL is not set/g)).toHaveLength(3);
    expect(output).not.toContain(stack.users.member.password);
    expect((await stat(folder.stackFile)).mode & 0o777).toBe(0o600);

    const elsewhere = ['--topology', 'as', '--port', await freePort(PORT_SPAN)];
    const again = await run(['dev', '--exit', '--data', folder.path, ...elsewhere]).ended;
    expect(again).toMatchObject({ status: 0, output: expect.stringContaining('✓ 16.') });
    expect((await folder.readStack()).users).toEqual(stack.users);
  });

  it('lets a person deny, approve and revoke what `propose` asks', async () => {
    const { folder, stack } = await serve();
    const user = new DemoUser(stack.authorization_server, stack.users.member);
    const decide = async (decision) => {
      const propose = run(['propose', '--data', folder.path]);
      await fetch(await user.decide(await propose.prints(/http\S+(?=\n)/), decision));
      return propose;
    };

    const denied = await (await decide('deny')).ended;
    expect(denied).toMatchObject({ status: 0, output: expect.stringContaining('got no token') });

    const approved = await decide('approve');
    await approved.prints(/Revoke its Mission/);
    await user.revoke(await approved.prints(/(?<=You approved )[\w-]+/));
    const revoked = await approved.ended;
    expect(revoked).toMatchObject({ status: 0, output: expect.stringContaining('is revoked') });
  });
});
