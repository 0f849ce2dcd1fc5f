import type { ManagementMove, MissionState } from '@missionbound/core';
import { MissionApi } from '../mission-api/mission-api.js';
import { Spool } from '../mission-api/spool.js';
import type { TargetOptions } from '../mission-api/target.js';
import { printable, printableJsonList } from '../terminal/printable.js';
import { show } from '../terminal/show.js';
import { printStream } from '../terminal/terminal.js';
import { actorsTable, evictionReport } from '../views/actor-views.js';
import { logTable } from '../views/log-view.js';
import { missionDetails, missionsTable } from '../views/mission-views.js';

type Options = TargetOptions & { json?: boolean };
type Filters = { state?: MissionState; subject?: string; agent?: string; limit?: number };

const TOKEN_OUTLASTS = 'An auth token that its agent already holds works until it expires.';

const connect = (options: Options, signal: AbortSignal) =>
  MissionApi.of(options, 'operator', signal);

export async function listMissions(options: Options & Filters, signal: AbortSignal): Promise<void> {
  const { state, subject, agent: client_id, limit } = options;
  const api = await connect(options, signal);
  show(await api.list({ state, subject, client_id }, limit), missionsTable, options);
}

export async function showMission(
  id: string,
  options: Options,
  signal: AbortSignal,
): Promise<void> {
  const api = await connect(options, signal);
  show(await api.read(id), missionDetails, options);
}

export async function moveMission(
  id: string,
  move: ManagementMove,
  options: Options & { reason?: string },
  signal: AbortSignal,
): Promise<void> {
  const api = await connect(options, signal);
  const moved = await api.move(id, move, options.reason);
  const which = moved.id === id ? id : `${id} was superseded. Its latest successor ${moved.id}`;
  const left = moved.protocol === 'aauth' && moved.state !== 'active' ? ` ${TOKEN_OUTLASTS}` : '';
  show(moved, ({ state }) => printable(`${which} is ${state}.${left}`), options);
}

export async function listActors(id: string, options: Options, signal: AbortSignal): Promise<void> {
  const api = await connect(options, signal);
  show(await api.actors(id), actorsTable, options);
}

export async function evictActor(
  id: string,
  jkt: string,
  options: Options & { reason?: string },
  signal: AbortSignal,
): Promise<void> {
  const api = await connect(options, signal);
  show(await api.evict(id, jkt, options.reason), (hit) => evictionReport(jkt, hit), options);
}

export async function printLog(id: string, options: Options, signal: AbortSignal): Promise<void> {
  const api = await connect(options, signal);
  // JSON gives this Mission's log alone: one hash chain, which a program can check.
  if (options.json) {
    await printStream(printableJsonList(api.followLog(id)));
    return;
  }
  await using spool = new Spool();
  const lineage = [];
  for await (const mission of (await api.lineage(id, spool)).items) lineage.push(mission);
  await printStream(logTable(lineage, (id, limit) => api.followLog(id, limit)));
}
