import { FakeClock } from '@missionbound/oauth/testing';
import { expect, test, vi } from 'vitest';
import { Browser } from '../../sessions/browser.js';
import { UpstreamSignIns } from './upstream-sign-ins.js';

test('a sign-in is stored as a replica of format 1 reads it, and read as that one stores it', async () => {
  const signInRequest = { returnTo: '/account/missions', asker: 'An agent' };
  const times = { oldest: 1000, lenientSince: 2 };
  const trip = JSON.stringify({ errand: signInRequest, ...times });
  const query = vi.fn(async () => [{ trip }]);
  const config = { lifetimes: { authorization_request: 60 } };
  const signIns = new UpstreamSignIns({ query }, new FakeClock(), config);
  const browser = new Browser({ browser: 'b', session: 's' });
  const id = { browser, provider: { tenant: 'acme' }, state: 'state' };

  await signIns.add(id, { signInRequest, ...times });
  expect(query.mock.calls[0][1]).toContain(trip);
  expect(await signIns.find(id)).toEqual({ signInRequest, ...times });
});
