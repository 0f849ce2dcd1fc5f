import { expect, test } from 'vitest';
import { run } from '../commands/command.fixture.js';

test('the chain demo crosses three Resource ASes and a transaction, and one revocation stops them', async () => {
  const env = { DATABASE_URL: process.env.DATABASE_URL ?? '' };
  const { status, output } = await run(['demo', 'chain', '--topology', 'as'], env).ended;
  expect(status, output).toBe(0);
  expect(new Set(output.match(/user usr_\S+/g)).size).toBe(3);
  expect(output).toContain('called by the agent → demo-orders → demo-billing');
  expect(output).toContain('txn-chain+jwt');
  expect(output.match(/mission_state revoked/g)).toHaveLength(9);
}, 120_000);
