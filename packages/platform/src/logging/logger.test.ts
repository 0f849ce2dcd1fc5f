import { spawnSync } from 'node:child_process';
import { Unavailable } from '@missionbound/oauth';
import { expect, test } from 'vitest';
import { Logger } from './logger.js';

test.each([
  ['warn', 'an outage', new Unavailable('The database', new Error('refused'))],
  ['error', 'any other failure', new TypeError('a bug')],
])("the level is %s for %s, also in Nest's output", (level, _, error) => {
  const lines = [];
  const logger = Logger.create('role', 'info', { write: (line) => lines.push(JSON.parse(line)) });

  logger.error('failed', { error });
  logger.forNest().error(error);

  expect(lines).toMatchObject([{ level }, { level }]);
});

test.each(['', 'process.exit(1)', 'throw new Error()'])(
  "the last line is written when a process ends with '%s'",
  (ending) => {
    const built = new URL('../../dist/logging/logger.js', import.meta.url);
    const program = `import { Logger } from '${built}';
      Logger.create('role', 'info').info('last');
      ${ending}`;

    const { stdout } = spawnSync(process.execPath, ['--input-type=module', '--eval', program]);

    expect(JSON.parse(`${stdout}`)).toMatchObject({ msg: 'last' });
  },
);
