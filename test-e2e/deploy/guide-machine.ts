import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { freePort, TestDeployment } from '@missionbound/platform/testing';
import { Agent, buildConnector, fetch } from 'undici';
import { expect, onTestFinished } from 'vitest';
import { newCertificate } from '../clients/certificates.js';
import { projectOf } from '../manual/project.js';
import { findNginx } from './required-programs.js';

const ROOT = join(import.meta.dirname, '../..');
const NETWORK = pathToFileURL(join(import.meta.dirname, 'first-run-network.js'));
const USUAL_PORTS = ['443', '8080', '3001', '3002'];

/** What the first-run guide asks its reader to have, on free ports of loopback. */
export async function guideMachine() {
  const { folder, write } = await projectOf();
  const deployment = new TestDeployment();
  onTestFinished(() => deployment.stop());
  const proxyPort = await freePort(USUAL_PORTS.length);
  const onFreePorts = (text) =>
    text
      .replaceAll('listen 443', 'listen 127.0.0.1:443')
      .replace(/\b(443|8080|3001|3002)\b/g, (port) => proxyPort + USUAL_PORTS.indexOf(port));

  const read = (name) => readFile(join(folder, name), 'utf8');
  const authority = await newCertificate('CN=Test authority', { ca: true });
  const names = ['auth', 'api'].map((host) => ({ type: 'dns', value: `${host}.example.test` }));
  const { cert, key } = await newCertificate('CN=example.test', { issuer: authority, names });
  await write('tls/authority.pem', authority.cert);
  await write('tls/certificate.pem', cert);
  await write('secrets/tls.key', key);
  const curlOptions = [
    `connect-to = auth.example.test:443:127.0.0.1:${proxyPort}`,
    'cacert = tls/authority.pem',
    'noproxy = *',
    'silent',
  ];
  await write('.curlrc', `${curlOptions.join('\n')}\n`);

  const env = {
    ...process.env,
    PATH: [dirname(process.execPath), dirname(findNginx()), process.env.PATH].join(delimiter),
    NODE_OPTIONS: `--import ${NETWORK}`,
    NODE_EXTRA_CA_CERTS: join(folder, 'tls/authority.pem'),
    CURL_HOME: folder,
    PROXY_PORT: String(proxyPort),
    MISSIONBOUND_NAMESPACE: deployment.namespace,
  };
  const exported = [];

  /** Runs one of the guide's commands in a shell that has seen its earlier `export`s. */
  function start(command) {
    if (command.startsWith('export ')) exported.push(command);
    const line = command
      // The checkout's command is used, so that npx never turns to a registry.
      .replace('npx missionbound', `node '${join(ROOT, 'apps/cli/bin/missionbound.js')}'`)
      // In the foreground, nginx is a child that this test can stop.
      .replace(/^nginx .+/, "$& -g 'daemon off;'")
      .replace(/^(?=node |nginx )/, 'exec ');
    const child = spawn('sh', ['-c', [...exported, line].join('\n')], { cwd: folder, env });
    let output = '';
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (text) => (output += text));
    const ended = once(child, 'close').then(([status]) => ({ status, output }));
    onTestFinished(async () => {
      child.kill();
      await ended;
    });
    const prints = async (pattern) => {
      const settled = () => pattern.test(output) || child.stdout.closed;
      await expect.poll(settled, { timeout: 90_000 }).toBe(true);
      expect(output).toMatch(pattern);
      return pattern.exec(output)[0];
    };
    return { ended, prints, output: () => output };
  }

  /** Runs a command that must succeed, and gives what it printed. */
  async function run(command) {
    const result = await start(command).ended;
    expect(result).toMatchObject({ status: 0 });
    return result.output;
  }

  const connect = buildConnector({ ca: authority.cert });
  const dispatcher = new Agent({
    connect: (to, done) =>
      connect({ ...to, hostname: '127.0.0.1', port: proxyPort, servername: to.hostname }, done),
  });
  onTestFinished(() => dispatcher.destroy());
  const throughProxy = (url, init) => fetch(url, { ...init, dispatcher });
  const proxy = { port: proxyPort, ca: authority.cert, servername: 'auth.example.test' };
  return { read, write, onFreePorts, start, run, proxy, fetch: throughProxy };
}
