import { createRequire, findPackageJSON } from 'node:module';
import { Command } from 'commander';
import { Failure, messageOf } from './terminal/failure.js';
import { interruption } from './terminal/terminal.js';
import { addAdministrationCommands } from './usage/administration.js';
import { addDemoCommands } from './usage/demo.js';
import { addDeploymentCommands } from './usage/deployment.js';
import { addGatewayCommands } from './usage/gateway.js';
import { addHandoffCommands } from './usage/handoff.js';
import { addLogCommand } from './usage/log.js';
import { addMissionCommands } from './usage/missions.js';
import { addReceiptCommands } from './usage/receipts.js';
import { addReservationCommands } from './usage/reservations.js';
import { addRestoreCommands } from './usage/restore.js';
import { addRetentionCommands } from './usage/retention.js';
import { addFileSecretCommands } from './usage/secrets.js';

const INTERRUPTED = 130;

// The nearest manifest is the workspace's in a checkout or an image, and the root's in a tarball.
const manifest = findPackageJSON(import.meta.url) ?? '../package.json';
const { version }: { version: string } = createRequire(import.meta.url)(manifest);

const signal = interruption();
const program = new Command('missionbound')
  .description('Authorization for AI agents: every token derives from a task a person approved.')
  .version(version, '--version', 'print the version')
  .showHelpAfterError('Add --help to see the usage.');

// A command's code is loaded only when it is chosen, so that help and mistakes are answered at once.
addDemoCommands(program, signal);
addMissionCommands(program, signal);
addReceiptCommands(program, signal);
addReservationCommands(program, signal);
addLogCommand(program, signal);
addRetentionCommands(program, signal);
addAdministrationCommands(program, signal);
addDeploymentCommands(program, signal);
addRestoreCommands(program, signal);
addGatewayCommands(program, signal);
addHandoffCommands(program, signal);
addFileSecretCommands(program);

try {
  await program.parseAsync();
} catch (error) {
  if (!signal.aborted) console.error(`error: ${messageOf(error)}`);
  process.exitCode = signal.aborted ? INTERRUPTED : error instanceof Failure ? error.status : 1;
}
