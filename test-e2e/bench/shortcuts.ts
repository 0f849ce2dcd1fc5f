import { alternate, ratioOf } from './load.js';
import { GRANTS, missionsOf, refreshing } from './operations.js';
import { startRoles } from './processes.js';
import { report, times } from './report.js';
import { SHORTCUTS } from './shortcut-list.js';

const REQUESTS = 600;

async function refreshingWith(flags, { topology = 'as', objects }) {
  const parties = await startRoles(topology, [], undefined, flags);
  return refreshing(parties.clients.agent, await missionsOf(parties, GRANTS, objects));
}

/** Holds the refresh rate with every shortcut against the rate without each one in turn. */
export async function measureShortcuts() {
  const only = new RegExp(process.env.BENCH_SHORTCUTS ?? '');
  const chosen = Object.entries(SHORTCUTS).filter(([name]) => only.test(name));
  const baseOf = ({ topology, objects }) => JSON.stringify({ topology, objects });

  const contenders = {};
  for (const [name, shortcut] of chosen) {
    const preload = new URL(
      `without-shortcut.js?${new URLSearchParams({ name })}`,
      import.meta.url,
    );
    contenders[baseOf(shortcut)] ??= await refreshingWith([], shortcut);
    contenders[name] = await refreshingWith(['--import', preload.href], shortcut);
  }

  const results = await alternate(contenders, REQUESTS);
  for (const [name, shortcut] of chosen) {
    report(`Without: ${name}`, times(ratioOf(results[name], results[baseOf(shortcut)])));
  }
}
