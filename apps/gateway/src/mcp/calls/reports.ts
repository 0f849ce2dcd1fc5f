import type { Notification, ServerContext } from '@modelcontextprotocol/server';
import type { CallOptions } from '../../upstreams/upstream.js';
import { wantsLog } from '../sessions/sessions.js';

export type Reports = Pick<CallOptions, 'onProgress' | 'onLog' | 'logLevel'>;

/** Passes a call's progress and log on to its client, as far as the client asked for them. */
export function reportsTo(
  { context: { mcpReq }, readsStreams }: { context: ServerContext; readsStreams: boolean },
  logLevel: Reports['logLevel'],
): Reports {
  // Reports for a client that takes only JSON would pile up until the call ends.
  if (!readsStreams) return {};
  // A client that has gone misses them, and its call is cancelled.
  const notify = (notification: Notification) => void mcpReq.notify(notification).catch(() => {});
  const progressToken = mcpReq._meta?.progressToken;
  return {
    logLevel,
    onProgress({ progress, total, message }) {
      if (progressToken === undefined) return;
      const params = { progressToken, progress, total, message };
      notify({ method: 'notifications/progress', params });
    },
    onLog({ level, logger, data }) {
      if (!logLevel || !wantsLog({ logLevel }, level)) return;
      notify({ method: 'notifications/message', params: { level, logger, data } });
    },
  };
}
