// Loads the command at the given path, and prints what it accepts in place of running it.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

const main = process.argv[2];
const { Command } = createRequire(main)('commander');

function linesOf(command) {
  const own = [
    ...command.registeredArguments.flatMap((argument, index) =>
      factsOf(`argument ${index + 1}`, argument, !argument.required),
    ),
    ...command.options.flatMap((option) =>
      [option.long, option.short]
        .filter(Boolean)
        .flatMap((flag) => factsOf(flag, option, !option.mandatory)),
    ),
    ...command.commands.flatMap(linesOf),
  ];
  return [command.name(), ...command.aliases()].flatMap((name) => [
    name,
    ...own.map((line) => `${name} ${line}`),
  ]);
}

function factsOf(name, { argChoices = [], envVar, defaultValue }, isOptional) {
  return [
    name,
    ...argChoices.map((choice) => `${name} takes ${choice}`),
    envVar && `${name} reads ${envVar}`,
    defaultValue !== undefined && `${name} defaults to ${defaultValue}`,
    isOptional && `${name} may be left out`,
  ].filter(Boolean);
}

Command.prototype.parseAsync = async function () {
  console.log(linesOf(this).join('\n'));
};
await import(pathToFileURL(main));
