import { managementMoveSchema } from '@missionbound/core';
import { z } from 'zod';
import { byPerson, inTenant, owners, person, text } from './call-parts.js';
import type { Contract, Methods } from './operation.js';

export const LIFECYCLE = {
  /** Changes the state of the named Mission's latest successor, and gives that successor's id. */
  move: {
    callers: ['projection_issuer'],
    call: byPerson.extend({ move: managementMoveSchema }),
    result: z.object({ mission_id: text }),
  },

  /** Stops a page of one user's or client's Missions and proposals. Repeat it while any remain. */
  stop: {
    callers: ['projection_issuer'],
    call: inTenant.extend({ ...person, ...owners, move: z.enum(['revoke', 'suspend']) }),
    /**
     * How many Missions this call stopped, how many proposals it cancelled, and what is left of
     * both.
     */
    result: z.object({ stopped: z.int(), cancelled: z.int(), remaining: z.int() }),
  },
} satisfies Contract;

/** Suspending, resuming and ending Missions. */
export type LifecycleOperations = Methods<typeof LIFECYCLE>;
