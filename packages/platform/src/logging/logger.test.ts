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
