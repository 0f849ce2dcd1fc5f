import { randomUUID } from 'node:crypto';
import { chmodSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { randomSecret } from '@missionbound/oauth';
import { stringify } from 'yaml';
import { print } from '../commands/terminal.js';
import { DataFolder } from '../stack/data-folder.js';
import { localUrls, ROLE_NAMES, recordOf } from '../world/layout.js';
import { describeWorld } from '../world/world.js';
import { addressesOf, CONTAINER_PORT, internalSettingsOf, PEERS } from './network.js';
import { ACCOUNTS, infrastructureOf, serverFiles } from './servers.js';
import { ADDRESSES_FILE } from './walkthrough.js';

const OWNER_ONLY = 0o600;
/** Each container has another user. What keeps a folder private is that only its own mounts it. */
const ANY_USER = 0o444;

/** Writes a folder for each service of compose.yaml. The secrets in `data` are generated once. */
export async function setUp(options: { data: string; out: string; port: number }): Promise<void> {
  const folder = new DataFolder(options.data);
  using claim = new DisposableStack();
  claim.defer(await folder.claim());
  const identity = await folder.identity();
  const passwords = recordOf(ACCOUNTS, (name) => keptSecret(join(folder.path, `${name}.password`)));
  const urls = localUrls(options.port);

  const files: Record<string, Record<string, string>> = serverFiles(passwords);
  for (const role of ROLE_NAMES) {
    const infrastructure = infrastructureOf(role, passwords);
    const { settings, stack } = describeWorld({
      ...identity,
      topology: 'mas',
      urls,
      infrastructure,
    });
    const listen = { host: '0.0.0.0', port: CONTAINER_PORT };
    const addresses = addressesOf(PEERS[role], urls);
    const internal = internalSettingsOf(role, urls);
    files[role] = { 'config.yaml': stringify({ ...settings[role], listen, addresses, internal }) };
    files.walkthrough ??= {
      'stack.json': JSON.stringify(stack, null, 2),
      [ADDRESSES_FILE]: JSON.stringify(addressesOf(ROLE_NAMES, urls), null, 2),
    };
  }

  for (const [service, own] of Object.entries(files)) {
    for (const [name, text] of Object.entries(own)) {
      replace(join(options.out, service, name), text, ANY_USER);
    }
  }
  print(`The stack will be at ${urls['authorization-server']}.`);
  print('To see the demo password: docker compose run --rm cli account --data walkthrough');
}

function keptSecret(file: string): string {
  if (!existsSync(file)) replace(file, randomSecret(), OWNER_ONLY);
  return readFileSync(file, 'utf8');
}

/** Whole or not at all, since set-up runs again while the services are up. */
function replace(file: string, text: string, mode: number): void {
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  const draft = join(dirname(file), `.${randomUUID()}`);
  writeFileSync(draft, text, { mode, flush: true });
  chmodSync(draft, mode);
  renameSync(draft, file);
}
