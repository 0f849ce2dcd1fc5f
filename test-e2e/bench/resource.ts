import { join } from 'node:path';
import { freePort } from '@missionbound/platform/testing';
import { bodyOf, sha256 } from '../clients/oauth-client.js';
import { startGuardedApi } from './guarded-api.js';
import { alternate, jsonOf, ratioOf } from './load.js';
import { GRANTS } from './operations.js';
import { IMAGE_FLAGS, startProcess } from './processes.js';
import { rateOf, report, times, whole } from './report.js';

const REQUESTS = 1200;

/** The same API under the same identifier, so that it takes the same tokens, on another port. */
async function startAtRsA({ transmitter, service_client, ...settings }) {
  const port = await freePort();
  await startProcess(
    'rs-a',
    join(import.meta.dirname, '../../apps/resource-server/dist/main.js'),
    {
      ...settings,
      listen: { ...settings.listen, port },
      apis: { calendar: { ...settings.apis.calendar, tier: 'RS-A' } },
    },
    IMAGE_FLAGS,
  );
  return port;
}

export async function measureResource() {
  const api = await startGuardedApi();
  const missions = await api.missions(GRANTS);
  const { pathname, search } = new URL(api.url);
  const checks = {};
  const reading = (port) => async (index) => {
    const { key, tokens } = missions[index % missions.length];
    const headers = {
      authorization: `DPoP ${tokens.access_token}`,
      dpop: await key.proof('GET', api.url, { ath: sha256(tokens.access_token) }),
    };
    const origin = `http://localhost:${port}`;
    return {
      run: (send) => send({ origin, path: pathname + search, method: 'GET', headers }),
      check(answer) {
        if (jsonOf(answer).items.length !== 2) throw new Error(`Not a week: ${answer.text}`);
        checks[port] = (checks[port] ?? 0) + 1;
      },
    };
  };
  const ports = { a: await startAtRsA(api.settings), c: api.settings.listen.port };
  for (const mission of missions) bodyOf(await api.read(mission));

  const before = await api.calls();
  const { a, c } = await alternate({ a: reading(ports.a), c: reading(ports.c) }, REQUESTS);
  const calls = (await api.calls()) - before;

  report('API call at RS-A', rateOf(a));
  report(
    'API call at RS-C, with events',
    `${rateOf(c)}: ${times(ratioOf(c, a))}`,
    '0.9× RS-A',
    ratioOf(c, a) >= 0.9,
  );
  report(
    'Calls to the authority at RS-C',
    `${whole(calls)} in ${whole(checks[ports.c])} checks`,
    'none',
    calls === 0,
  );
}
