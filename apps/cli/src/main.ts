import { domainToASCII } from 'node:url';
import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import type { DevOptions } from './commands/dev.js';
import { Failure } from './commands/failure.js';
import { addGovernanceCommands } from './commands/governance-usage.js';
import { DEFAULT_DATA_FOLDER, interruption } from './commands/terminal.js';
import { PORT_SPAN } from './stack/ports.js';
import { ROLE_NAMES, TOPOLOGIES } from './world/layout.js';

const HIGHEST_PORT = 65_536 - PORT_SPAN;
const INTERRUPTED = 130;

function parsePort(text: string): number {
  const port = Number(text);
  if (/^\d+$/.test(text) && port >= 1 && port <= HIGHEST_PORT) return port;
  throw new InvalidArgumentError(`Expected a whole number from 1 to ${HIGHEST_PORT}.`);
}

function parseSeconds(text: string): number {
  if (/^\d{1,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Expected a whole number of seconds.');
}

function parseFolder(text: string): string {
  if (text.trim() && !text.startsWith('--')) return text;
  throw new InvalidArgumentError('Expected the path of a folder.');
}

function parseDomain(text: string): string {
  const domain = /[/\\?#]/.test(text) ? '' : domainToASCII(text.trim());
  if (/^([a-z\d]([a-z\d-]*[a-z\d])?\.)*[a-z]([a-z\d-]*[a-z\d])?$/.test(domain)) return domain;
  throw new InvalidArgumentError('Expected a name such as example.com, with no scheme or port.');
}

function parseTenant(text: string): string {
  if (text.trim()) return text.trim();
  throw new InvalidArgumentError('Expected a name.');
}

const topology = () =>
  new Option('--topology <name>', 'who holds Missions: a Mission Authority Server, or the AS')
    .choices(TOPOLOGIES)
    .default('mas');
const port = () =>
  new Option('--port <number>', `the first of ${PORT_SPAN} loopback ports`).argParser(parsePort);
const data = () =>
  new Option('--data <folder>', 'where the local stack keeps its state')
    .argParser(parseFolder)
    .default(DEFAULT_DATA_FOLDER);
const roleFile = () =>
  new Option('--config <file>', "the role's configuration")
    .env('MISSIONBOUND_CONFIG')
    .makeOptionMandatory();

const signal = interruption();
const program = new Command('missionbound')
  .description('Authorization for AI agents: every token derives from a task a person approved.')
  .showHelpAfterError('Add --help to see the usage.');

// Each command is loaded when it is chosen, so that help and mistakes are answered at once.
program
  .command('dev')
  .description('run every role on this machine, and play the walkthrough')
  .addOption(topology())
  .addOption(port().default(4400))
  .addOption(data())
  .option('--add <file>', 'your own APIs, clients and other settings, as YAML by role')
  .option('--no-demo', 'skip the walkthrough')
  .option('--exit', 'stop afterwards, with a non-zero status if a step went wrong')
  .action(async (options: DevOptions) => (await import('./commands/dev.js')).dev(options, signal));

program
  .command('demo')
  .description('play one scenario on a throwaway stack')
  .argument('<name>', 'the scenario: aauth, board-packet, budget, chain or delegation')
  .addOption(topology())
  .addOption(port())
  .action(async (name, options) =>
    (await import('./commands/demo.js')).demo(name, options, signal),
  );

program
  .command('propose')
  .description('propose a Mission to the running local stack, to approve and revoke in a browser')
  .addOption(data())
  .action(async (options) => (await import('./commands/propose.js')).propose(options, signal));

program
  .command('walkthrough')
  .description('play the walkthrough against the running stack that a stack.json describes')
  .addOption(data())
  .action(async (options) =>
    (await import('./compose/walkthrough.js')).walkthrough(options, signal),
  );

program
  .command('account')
  .description("print a running stack's demo account, with its password")
  .addOption(data())
  .action(async (options) => (await import('./compose/walkthrough.js')).account(options));

program
  .command('compose-setup', { hidden: true })
  .description('write the demo world as the services of compose.yaml read it')
  .addOption(data())
  .addOption(port().default(4400))
  .requiredOption('--out <folder>', 'gets a folder for each service', parseFolder)
  .action(async (options) => (await import('./compose/setup.js')).setUp(options));

addGovernanceCommands(program, data, signal);

const keys = program.command('keys').description("manage a role's signing keys");
keys
  .command('list')
  .description('show the published keys, and what each is doing')
  .addOption(roleFile())
  .action(async (options) => (await import('./commands/keys.js')).listKeys(options));
keys
  .command('rotate')
  .description('publish new keys, then sign with them, then retire the old ones')
  .addOption(roleFile())
  .option('--publish-for <seconds>', 'how long before the new keys sign', parseSeconds)
  .addOption(
    new Option('--compromised', 'withdraw the old keys now, and their tokens with them').conflicts(
      'publishFor',
    ),
  )
  .action(async (options) => (await import('./commands/keys.js')).rotateKeys(options));

program
  .command('init')
  .description('write a production configuration for every role, with fresh secrets')
  .argument('[folder]', 'where to write it', parseFolder, '.')
  .requiredOption('--domain <name>', 'each role gets a host under it', parseDomain)
  .addOption(topology())
  .option('--tenant <name>', 'the first tenant (default: the domain)', parseTenant)
  .option('--database-url <url>', 'kept as a secret (default: each role reads DATABASE_URL)')
  .option('--redis-url <url>', 'kept as a secret (default: each role reads REDIS_URL)')
  .option('--nats-url <url>', 'kept as a secret (default: each role reads NATS_URL)')
  .action(async (folder, options) => (await import('./commands/init.js')).init(folder, options));

program
  .command('serve')
  .description('run the one role that a configuration file names')
  .addOption(roleFile())
  .action(async (options) => (await import('./commands/serve.js')).serve(options, signal));

const config = program.command('config').description("work with the roles' configuration files");
config
  .command('check')
  .description('list every problem in each file, and where the files disagree')
  .argument('<paths...>', 'files, or folders of files that are named for their roles')
  .action(async (paths) => (await import('./commands/config.js')).checkConfig(paths));
config
  .command('schema')
  .description("print the JSON Schema of a role's file")
  .addArgument(new Argument('<role>').choices(ROLE_NAMES))
  .action(async (role) => (await import('./commands/config.js')).printSchema(role));
config
  .command('generate', { hidden: true })
  .description('in a checkout, write schemas/ and docs/reference/settings.md from the source')
  .action(async () => (await import('./commands/config.js')).generateReference());

program
  .command('password')
  .description("work with users' passwords")
  .command('hash')
  .description('print the Argon2id hash of the password on standard input')
  .action(async () => (await import('./commands/password.js')).printPasswordHash(signal));

program
  .command('totp')
  .description("make a local account's secret for one-time codes, and print its enrolment URI")
  .argument('<username>', 'what the authenticator app shows')
  .requiredOption('--out <file>', 'a new file for the secret, for totp_secret to name')
  .option('--issuer <name>', 'the heading in the authenticator app', 'Missionbound')
  .action(async (username, options) =>
    (await import('./commands/totp.js')).enrol(username, options),
  );

try {
  await program.parseAsync();
} catch (error) {
  if (!signal.aborted) console.error(`error: ${error instanceof Error ? error.message : error}`);
  process.exitCode = signal.aborted ? INTERRUPTED : error instanceof Failure ? error.status : 1;
}
