import { mkdir, symlink, writeFile } from 'node:fs/promises';
import { delimiter, dirname, join } from 'node:path';
import { DataFolder } from '@missionbound/dev/client';
import { temporaryFolder } from '../../apps/cli/src/commands/command.fixture.js';
import { startProcess } from '../clients/program.js';

const MAIN = join(import.meta.dirname, '../../apps/cli/dist/main.js');
const COMMAND = `node '${MAIN}'`;

/** A reader's folder for one test, with the libraries installed and every file that `pages` name. */
export async function projectOf(...pages) {
  const folder = await temporaryFolder();
  const write = async (name, text) => {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), text);
  };
  for (const [name, text] of pages.flatMap((page) => Object.entries(page.files()))) {
    await write(name, text);
  }
  await write('package.json', '{"type": "module"}');
  await symlink(join(import.meta.dirname, '../node_modules'), join(folder, 'node_modules'));

  /** Starts a page's commands in a shell. The checkout's command stands in for an installed one. */
  function type(commands, variables = {}) {
    const script = commands
      .replace(/\bnpm start(?: --(?= ))?/g, 'npx missionbound dev')
      .replace(/(?:\bnpm run missionbound --|\bnpx missionbound|^missionbound)(?= )/gm, COMMAND)
      // The last command takes the shell's place, so that a signal reaches it.
      .replace(/^node (?:.*\\\n)*[^\n|&;]*$(?![\s\S])/m, 'exec $&');
    const PATH = [dirname(process.execPath), process.env.PATH].join(delimiter);
    return startProcess(folder, ['sh', '-ec', script], { PATH, ...variables });
  }

  const readStack = () => new DataFolder(join(folder, '.missionbound')).readStack();
  return { folder, write, type, readStack };
}
