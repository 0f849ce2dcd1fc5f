import { DataFolder, playBoardPacket, readAddresses } from '@missionbound/dev/client';
import { createFetch } from '@missionbound/oauth';
import { print } from '../terminal/terminal.js';

/** Plays the walkthrough against the running stack that a folder's stack.json describes. */
export async function walkthrough(options: { data: string }, signal: AbortSignal): Promise<void> {
  const stack = await new DataFolder(options.data).readStack();
  const addresses = readAddresses(options.data);
  const fetch = createFetch({ addresses, timeoutMs: 30_000, maxResponseBytes: 16 * 1024 * 1024 });
  await playBoardPacket(stack, { print, signal, fetch });
}
