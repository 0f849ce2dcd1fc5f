import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  DataFolder,
  playAAuth,
  playBoardPacket,
  playBudget,
  playChain,
  playDelegation,
  startLocalStack,
  withChain,
} from '@missionbound/dev';
import type { Topology } from '@missionbound/dev/deployment';
import { PORT_SPAN } from '@missionbound/dev/ports';
import { freePort } from '@missionbound/platform/testing';
import { print } from '../terminal/terminal.js';

const SCENARIOS = new Map([
  ['board-packet', playBoardPacket],
  ['chain', playChain],
  ['budget', playBudget],
  ['delegation', playDelegation],
  ['aauth', playAAuth],
]);
const EXTENSIONS = new Map([['chain', withChain]]);

export async function demo(
  name: string,
  options: { topology: Topology; port?: number },
  signal: AbortSignal,
): Promise<void> {
  const play = SCENARIOS.get(name);
  if (!play) {
    throw new Error(`There is no scenario '${name}'. Choose ${[...SCENARIOS.keys()].join(', ')}.`);
  }
  const folder = new DataFolder(await mkdtemp(join(tmpdir(), 'missionbound-')));
  try {
    await using local = await startLocalStack({
      topology: options.topology,
      port: options.port ?? (await freePort(PORT_SPAN)),
      folder,
      throwaway: true,
      extend: EXTENSIONS.get(name),
      signal,
      print,
    });
    print();
    await play(local.stack, { print, signal });
  } finally {
    await rm(folder.path, { recursive: true, force: true });
  }
}
