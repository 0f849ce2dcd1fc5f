import { isTerminal, missionStateSchema } from '@missionbound/core/portable';
import { z } from 'zod';
import { type MissionQuery, type MissionStateAnswer, NOT_FOUND } from './source.js';

/** What a state authority said of a Mission, by Status or by an event. */
export const reportSchema = z.object({
  state: missionStateSchema,
  version: z.int(),
  tenant: z.string(),
  /** In milliseconds since 1970, as are all the times that sources keep. */
  expiry: z.number().optional(),
  /** The keys and chain digests that have been evicted. They do not move `version`. */
  evicted: z.array(z.string()),
});
export type Report = z.infer<typeof reportSchema>;

export function answerFrom(
  report: Report | undefined,
  query: MissionQuery,
  now: Date,
): MissionStateAnswer {
  if (report?.tenant !== query.tenant) return NOT_FOUND;
  const holder = query.holder?.some((name) => report.evicted.includes(name)) && {
    evicted: true as const,
  };
  if (report.expiry === undefined) return { state: report.state, ...holder };
  const expiry = new Date(report.expiry);
  // Expiry holds from its instant, whether or not it has been announced.
  const state = expiry <= now && !isTerminal(report.state) ? 'expired' : report.state;
  return { state, expiry, ...holder };
}
