import { readdirSync, readFileSync } from 'node:fs';

const STORES = { postgres: 'PostgreSQL', 'redis-server': 'Redis' };

/** The processes that the benchmark has started, by their id. */
export const roleOf = new Map([[process.pid, 'load generator']]);

/** A process may end while it is read, and only Linux has these files. */
function orElse(nothing, read) {
  try {
    return read();
  } catch {
    return nothing;
  }
}
const list = (path) => orElse([], () => readdirSync(path));
const text = (path) => orElse('', () => readFileSync(path, 'utf8').trim());

/** For each thread of a server or a store, its role and the nanoseconds that it has run. */
function threads() {
  const found = new Map();
  for (const pid of list('/proc').filter(Number)) {
    const role = roleOf.get(Number(pid)) ?? STORES[text(`/proc/${pid}/comm`)];
    for (const id of role ? list(`/proc/${pid}/task`) : []) {
      found.set(id, { role, ran: Number(text(`/proc/${pid}/task/${id}/schedstat`).split(' ')[0]) });
    }
  }
  return found;
}

/** Gives a function that tells the microseconds for which each role has run since this call. */
export function startMeter() {
  const before = threads();
  return () => {
    const used = {};
    for (const [id, { role, ran }] of threads()) {
      used[role] = (used[role] ?? 0) + Math.max(ran - (before.get(id)?.ran ?? 0), 0) / 1000;
    }
    return used;
  };
}
