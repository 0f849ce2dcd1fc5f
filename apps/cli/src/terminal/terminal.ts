import { pipeline } from 'node:stream/promises';

export const DEFAULT_DATA_FOLDER = '.missionbound';

export function print(line = ''): void {
  console.log(line);
}

/**
 * Prints text no faster than it is read. Gives false if a reader such as `head` has had enough, in
 * which case not all that was written has reached it.
 */
export async function printStream(pieces: AsyncIterable<string>): Promise<boolean> {
  try {
    await pipeline(pieces, process.stdout, { end: false });
    return true;
  } catch (error) {
    if (Object(error).code === 'EPIPE') return false;
    throw error;
  }
}

const byNpmScript = () => ['start', 'missionbound'].includes(process.env.npm_lifecycle_event ?? '');

/** How this command was typed, so that a hint can be pasted. */
export function commandName(): string {
  if (byNpmScript()) return 'npm run missionbound --';
  return process.env.npm_lifecycle_event === 'npx' ? 'npx missionbound' : 'missionbound';
}

/** Where this command was typed. npm runs a script in its package's folder instead. */
export function typedIn(): string {
  return (byNpmScript() && process.env.INIT_CWD) || process.cwd();
}

/** Aborts on SIGINT, SIGTERM or SIGHUP. Repeats are ignored: npm passes on a Ctrl-C that we get too. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => controller.abort());
  // A role that is being served listens for SIGHUP too, and takes it as the order to reload.
  process.on('SIGHUP', () => process.listenerCount('SIGHUP') === 1 && controller.abort());
  return controller.signal;
}
