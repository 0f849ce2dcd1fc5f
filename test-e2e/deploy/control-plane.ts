import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { vi } from 'vitest';
import { type Command, ServerProcess } from '../../apps/dev/src/postgres/server-process.js';
import { freePort } from '../../packages/platform/src/testing/free-port.js';
import { NEUTRAL_ENV } from './client-env.js';
import { run } from './shipped.js';

/**
 * Starts etcd and an API server on loopback, and gives clients that know no other cluster. There is
 * no node and no controller, so objects are admitted and stored, and nothing runs.
 */
export async function startControlPlane(cleanups: AsyncDisposableStack) {
  const folder = await mkdtemp(join(tmpdir(), 'missionbound-cluster-'));
  cleanups.defer(() => rm(folder, { recursive: true, force: true }));
  const write = (name: string, text: string) => writeFile(join(folder, name), text);

  async function serve(command: Command, ready: RegExp) {
    const logFile = join(folder, `${command[0]}.log`);
    // Nothing here is worth the seconds that a graceful end takes.
    const server = new ServerProcess({ command, stopSignal: 'SIGKILL', logFile, env: NEUTRAL_ENV });
    cleanups.defer(() => server.stop());
    if (!(await server.announces(ready))) throw new Error(await server.output());
  }

  const port = await freePort(3);
  const [store, peer] = [1, 2].map((offset) => `http://127.0.0.1:${port + offset}`);
  await serve(
    [
      'etcd',
      '--data-dir=etcd',
      `--listen-client-urls=${store}`,
      `--advertise-client-urls=${store}`,
      `--listen-peer-urls=${peer}`,
      `--initial-advertise-peer-urls=${peer}`,
      `--initial-cluster=default=${peer}`,
    ],
    /ready to serve client requests/,
  );

  const token = randomBytes(16).toString('hex');
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  await write('tokens.csv', `${token},tester,1,system:masters`);
  await write('accounts.key', privateKey.export({ format: 'pem', type: 'sec1' }).toString());
  const server = `https://127.0.0.1:${port}`;
  await serve(
    [
      'kube-apiserver',
      `--etcd-servers=${store}`,
      '--bind-address=127.0.0.1',
      '--advertise-address=127.0.0.1',
      '--endpoint-reconciler-type=none',
      `--secure-port=${port}`,
      '--cert-dir=.',
      '--token-auth-file=tokens.csv',
      '--authorization-mode=RBAC',
      `--service-account-issuer=${server}`,
      '--service-account-key-file=accounts.key',
      '--service-account-signing-key-file=accounts.key',
      '--service-cluster-ip-range=10.96.0.0/24',
    ],
    /Serving securely/,
  );

  const kubeconfig = {
    clusters: [{ name: 'test', cluster: { server, 'certificate-authority': 'apiserver.crt' } }],
    users: [{ name: 'test', user: { token } }],
    contexts: [{ name: 'test', context: { cluster: 'test', user: 'test' } }],
    'current-context': 'test',
  };
  await write('kubeconfig', JSON.stringify(kubeconfig));
  const env = { ...NEUTRAL_ENV, HOME: folder, KUBECONFIG: join(folder, 'kubeconfig') };
  const client = (program: string) => async (args: string[], input?: object) => {
    const running = run(program, args, { env, timeout: 60_000 });
    running.child.stdin?.end(input && JSON.stringify(input));
    return (await running).stdout;
  };
  const kubectl = client('kubectl');
  await vi.waitFor(() => kubectl(['get', '--raw=/readyz']), { interval: 500, timeout: 90_000 });
  return { kubectl, helm: client('helm'), env };
}
