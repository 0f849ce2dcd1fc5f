import { join } from 'node:path';
import { parseConfig, serviceConfigSchema } from '@missionbound/platform';
import { type Files, roleFiles } from '../init/role-files.js';
import { FIRST_USER, type StarterOptions, starterSettings } from '../init/starter-settings.js';
import { writeNewFiles } from '../init/write-files.js';
import { commandName, print } from '../terminal/terminal.js';

export type InitOptions = Omit<StarterOptions, 'tenant'> & { tenant?: string };

const PASSWORD_FILE = `secrets/${FIRST_USER}.password`;
const serverUrlsSchema = serviceConfigSchema
  .pick({ database_url: true, redis_url: true, nats_url: true })
  .partial();

export async function init(folder: string, options: InitOptions): Promise<void> {
  const { databaseUrl, redisUrl, natsUrl, tenant = options.domain } = options;
  const servers = { database_url: databaseUrl, redis_url: redisUrl, nats_url: natsUrl };
  parseConfig(serverUrlsSchema, servers);

  const { roles, password } = await starterSettings({ ...options, tenant });
  const files: Files = new Map([
    // The secrets get a .gitignore of their own, so that an existing one need not be edited.
    ['secrets/.gitignore', '*\n'],
    [PASSWORD_FILE, `${password}\n`],
    ...roles.flatMap((settings) => [...roleFiles(settings)]),
  ]);
  await writeNewFiles(folder, files);

  const at = (name: string) => join(folder, name);
  const variables = Object.entries(servers).flatMap(([name, url]) =>
    url ? [] : name.toUpperCase(),
  );
  const steps = [
    ...(variables.length > 0 ? [`Set ${variables.join(', ')} wherever a role runs.`] : []),
    `Run: ${commandName()} config check ${folder}`,
    `Back up ${at('secrets')}, which git ignores.`,
    `Start each role with: ${commandName()} serve --config ${at('ROLE.yaml')}` +
      '\n   Each listens on port 8080, behind a proxy that serves its URL.',
    `Sign in as ${FIRST_USER} with the password in ${at(PASSWORD_FILE)}, then delete that file.`,
    `Give your agent the client id agent and ${at('secrets/authorization-server/agent.client_secret')},` +
      `\n   and put its redirect URI in ${at('authorization-server.yaml')}.`,
  ];
  print(`Wrote a production configuration for the tenant ${tenant}:\n`);
  for (const { role, url } of roles) print(`  ${`${role}.yaml`.padEnd(27)}${url}`);
  print('\nNext:');
  for (const [index, step] of steps.entries()) print(`${index + 1}. ${step}`);
}
