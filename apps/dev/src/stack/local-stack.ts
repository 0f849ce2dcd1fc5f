import { closeSync, openSync, writeSync } from 'node:fs';
import { ownMember } from '@missionbound/core';
import { MemoryCache } from '@missionbound/oauth';
import {
  MemoryBus,
  type RunningService,
  SettingsWatcher,
  startService,
} from '@missionbound/platform';
import { dropNamespace } from '@missionbound/platform/testing';
import { type Demo, describeDemo } from '../demo/demo.js';
import { type McpEndpoint, registerGateway, withGateway } from '../demo/gateway.js';
import { localUrls } from '../demo/local-urls.js';
import type { Stack } from '../demo/stack-file.js';
import type { RoleUrls } from '../deployment/layout.js';
import type { RoleName, Topology } from '../deployment/role-names.js';
import { ROLES } from '../deployment/roles.js';
import { installedBinaries } from '../postgres/installed.js';
import { startPostgres } from '../postgres/start-postgres.js';
import { withAdditions } from './additions.js';
import type { DataFolder } from './data-folder.js';
import { identityIn } from './identity.js';
import { configuredServers, requireDatabase } from './infrastructure.js';
import { draftEndpoints, type McpOptions } from './mcp-servers.js';
import { PORT_OFFSETS, requireFreePorts } from './ports.js';
import { reloadingRoles } from './reloading-roles.js';

// Any order works, but in this one no role has to retry a peer. They stop in the reverse order.
const START_ORDER: RoleName[] = [
  'mission-authority',
  'authorization-server',
  'ssf-transmitter',
  'resource-as',
  'resource-server',
  'person-server',
  'gateway',
];

export interface LocalStackOptions {
  topology: Topology;
  port: number;
  folder: DataFolder;
  /** Removes, at the end, what it stored in the servers that the environment names. */
  throwaway?: boolean;
  /** Adds a scenario's own services to the demo, on up to six ports from `port`. */
  extend?(demo: Demo, port: number): Demo;
  /** A scenario's own endpoints at the gateway. */
  endpoints?(urls: Required<RoleUrls>): McpEndpoint[];
  /** A file of the user's own settings, by role. A change to it takes hold while the stack runs. */
  add?: string | undefined;
  /** MCP servers to put behind the gateway. */
  mcp?: McpOptions | undefined;
  signal: AbortSignal;
  print(line: string): void;
}

export interface LocalStack extends AsyncDisposable {
  stack: Stack;
}

/** Runs the roles in this process. A start that fails or is aborted leaves nothing running. */
export async function startLocalStack(options: LocalStackOptions): Promise<LocalStack> {
  const { topology, port, folder, add, mcp, signal } = options;
  await using running = new AsyncDisposableStack();

  running.defer(await folder.claim());
  await folder.hideFromGit();
  await folder.removeStack();
  const urls = localUrls(port);
  // Most scenarios have nothing to put behind a gateway.
  const hasGateway = !options.throwaway || options.endpoints !== undefined;
  const runs = { 'mission-authority': topology === 'mas', gateway: hasGateway };
  const roles = START_ORDER.filter((name) => ownMember(runs, name) ?? true);
  await requireFreePorts(roles.map((name) => Number(new URL(urls[name]).port)));
  const scenario = port + PORT_OFFSETS.scenario;
  if (options.extend)
    await requireFreePorts(Array.from({ length: 6 }, (_, next) => scenario + next));
  const { namespace, secrets } = await identityIn(folder);

  const servers = configuredServers(process.env, options.print);
  if (servers.database_url) await requireDatabase(servers.database_url);
  const endpoints = mcp
    ? await draftEndpoints(mcp, urls, options)
    : (options.endpoints?.(urls) ?? []);
  const embedded = async () => {
    const directory = folder.postgres;
    const place = {
      directory,
      port: port + PORT_OFFSETS.postgres,
      binaries: installedBinaries(directory),
    };
    return running.adopt(await startPostgres(place), (postgres) => postgres.stop()).url;
  };
  const infrastructure = { ...servers, database_url: servers.database_url ?? (await embedded()) };
  if (options.throwaway) running.defer(() => dropNamespace({ namespace, ...infrastructure }));

  const redirectUri = `http://127.0.0.1:${port + PORT_OFFSETS.redirect}/callback`;
  const place = { topology, urls, secrets, infrastructure, namespace, redirectUri };
  const usual = describeDemo(place);
  const extended = options.extend?.(usual, scenario) ?? usual;
  const own = hasGateway ? withGateway(extended, place, endpoints) : extended;
  const additions =
    add !== undefined &&
    new SettingsWatcher(async (beforeRead) =>
      registerGateway(await withAdditions(own, add, beforeRead), place),
    );
  const demo = additions ? await additions.read() : registerGateway(own, place);
  const shared = {
    cache: new MemoryCache(),
    bus: new MemoryBus(),
    logTo: running.use(openLog(folder.logFile)),
  };
  const start = async (name: RoleName, settings: unknown) => {
    signal.throwIfAborted();
    return running.adopt(await startService(ROLES[name], settings, shared), ({ stop }) => stop());
  };
  const services = new Map<RoleName, RunningService>();
  for (const name of roles) services.set(name, await start(name, demo.settings[name]));
  for (const settings of demo.resourceAses ?? []) await start('resource-as', settings);
  await folder.writeStack(demo.stack);
  if (additions) running.use(additions).follow(reloadingRoles(services, demo, add, options.print));

  const started = running.move();
  return { stack: demo.stack, [Symbol.asyncDispose]: () => started.disposeAsync() };
}

/** Holds the last run only, so that the data folder does not grow from start to start. */
function openLog(file: string) {
  let descriptor: number | undefined = openSync(file, 'w', 0o600);
  return {
    write(line: string) {
      if (descriptor !== undefined) writeSync(descriptor, line);
    },
    [Symbol.dispose]() {
      if (descriptor !== undefined) closeSync(descriptor);
      descriptor = undefined;
    },
  };
}
