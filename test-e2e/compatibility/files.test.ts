import { cp, mkdir, readdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../../apps/cli/src/commands/command.fixture.js';
import { boardPacket } from '../clients/parties.js';
import { UserAgent } from '../clients/user-agent.js';
import { TOPOLOGIES } from '../stack/test-stack.js';
import { CURRENT } from './checkout.js';
import { Deployment, DOMAIN, URLS } from './deployment.js';
import { releases } from './samples.js';

const { DATABASE_URL, REDIS_URL, NATS_URL } = process.env;

describe.each(releases())('the files of $release', (samples) => {
  describe.each(TOPOLOGIES)('in topology %s', (topology) => {
    const secrets = samples.json(`${topology}/init/secrets.json`);

    /** The code under test may write, so it never gets the samples' own folder. */
    async function copyOf(name: string): Promise<string> {
      const folder = await temporaryFolder();
      await cp(samples.path(`${topology}/${name}`), folder, { recursive: true });
      return folder;
    }

    async function initFolder(): Promise<string> {
      const folder = await copyOf('init');
      for (const [name, text] of Object.entries(secrets)) {
        await mkdir(dirname(join(folder, name)), { recursive: true });
        await writeFile(join(folder, name), `${text}\n`, { mode: 0o600 });
      }
      return folder;
    }

    test('an audit export verifies with the keys in the data folder', async () => {
      const file = samples.path(`${topology}/audit-export.json`);
      const data = await copyOf('data-folder');
      const verdict = await CURRENT.command(['audit', 'verify', file, '--data', data, '--json']);
      expect(JSON.parse(verdict)).toMatchObject({ valid: true });
    });

    test("the data folder's secrets and stack are read whole", async () => {
      const { DataFolder } = CURRENT.load('apps/dev');
      const { identityIn } = CURRENT.file('apps/dev/dist/stack/identity.js');
      const folder = new DataFolder(await copyOf('data-folder'));
      const stored = (name) => samples.json(`${topology}/data-folder/${name}`);
      expect(await identityIn(folder)).toMatchObject(stored('secrets.json'));
      expect(await folder.readStack()).toMatchObject(stored('stack.json'));
    });

    test('what init wrote is valid for production', async () => {
      const env = {
        DATABASE_URL: 'postgres://db.test/missions',
        REDIS_URL: 'redis://cache.test',
        NATS_URL: 'nats://bus.test',
      };
      const report = await CURRENT.command(['config', 'check', await initFolder()], { env });
      const roles = topology === 'as' ? 5 : 6;
      expect(report.match(/: valid for \S+ in production/g)).toHaveLength(roles);
    });

    // Production takes no stand-ins.
    test.runIf(REDIS_URL && NATS_URL)('what init wrote serves a Mission', async () => {
      const { readRoleConfig } = CURRENT.file('apps/cli/dist/config/read-role-config.js');
      const folder = await initFolder();
      const settings = {};
      for (const name of (await readdir(folder)).filter((name) => name.endsWith('.yaml'))) {
        const env = { DATABASE_URL, REDIS_URL, NATS_URL };
        const { role, config } = await readRoleConfig(join(folder, name), env);
        settings[role.name] = config;
      }
      const deployment = new Deployment(CURRENT);
      onTestFinished(() => deployment.remove());
      await deployment.start(settings);

      const registration = (role, client_id) => ({
        issuer: URLS[role],
        client_id,
        client_secret: secrets[`secrets/${role}/${client_id}.client_secret`],
      });
      const agent = new (CURRENT.load('packages/agent').Agent)({
        ...registration('authorization-server', 'agent'),
        registrations: [registration('resource-as', 'agent-at-resource-as')],
        redirect_uri: `https://agent.${DOMAIN}/callback`,
      });
      const admin = new UserAgent({
        username: 'admin',
        password: secrets['secrets/admin.password'],
      });
      const intent = boardPacket({ objects: ['financial reports'], constraints: [] });
      const { approvalUrl, complete } = await agent.propose(intent);
      const mission = await complete(await admin.decide(approvalUrl));
      const report = await mission.fetch(`${URLS['resource-server']}/finance/reports/Q2 2026`);
      expect([report.status, deployment.faults]).toEqual([200, []]);
    });
  });
});
