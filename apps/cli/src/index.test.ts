import { expect, test } from 'vitest';
import * as exported from './index.js';

test('the package still exports every value that it has released', () => {
  expect(Object.keys(exported)).toEqual(
    expect.arrayContaining([
      'Browser',
      'DemoUser',
      'describeWorld',
      'generateSecrets',
      'localUrls',
      'playAAuth',
      'playBoardPacket',
      'playBudget',
      'playDelegation',
      'ROLE_NAMES',
      'ROLES',
      'stackSchema',
      'TOPOLOGIES',
    ]),
  );
});
