import type { FastifyRequest } from 'fastify';
import { PATHS } from '../../../settings/paths.js';

/** A part of the console. In their own area an administrator sees only their own Missions. */
export interface Area {
  /** The path of the area's list of Missions. Each Mission has a page below it. */
  path: string;
  name: string;
  administrator: boolean;
}

export const OWN: Area = { path: PATHS.missions, name: 'Missions', administrator: false };
export const ORGANIZATION: Area = {
  path: PATHS.tenantMissions,
  name: 'Organization',
  administrator: true,
};

/** A route's address decides its area, so that no page under Organization can skip the role check. */
export function areaOf({ routeOptions }: FastifyRequest): Area {
  return routeOptions.url?.startsWith(`${PATHS.account}/organization/`) ? ORGANIZATION : OWN;
}
