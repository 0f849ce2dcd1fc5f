import { DataFolder, playProposal } from '@missionbound/dev/client';
import { print } from '../terminal/terminal.js';
import { describeAccount } from './account.js';

export async function propose(options: { data: string }, signal: AbortSignal): Promise<void> {
  const folder = new DataFolder(options.data);
  const stack = await folder.readStack();
  const show = (url: string) =>
    print(
      `Open this link to decide:\n\n  ${url}\n\nSign in as ${describeAccount(stack, folder)}\n`,
    );
  await playProposal(stack, { print, show, signal });
}
