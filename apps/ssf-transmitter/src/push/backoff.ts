import type { SsfTransmitterConfig } from '../settings/config.js';

/** The wait after a failed push, given how many failed in a row before it. */
export function backoffMs(failures: number, limits: SsfTransmitterConfig['push']): number {
  return Math.min(limits.first_retry_ms * 2 ** failures, limits.max_retry_ms);
}
