import type { Interaction } from '@missionbound/authority-client';
import { PATHS } from '../../../settings/paths.js';
import type { User } from '../../../settings/user.js';
import { type SignedIn, Visit } from '../../sessions/browser.js';
import type { Directory } from './directory.js';

/** A part of the console. An administrator's own pages reach no further than anyone's. */
export interface Area {
  /** Its list of Missions, under which each has a page. */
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

/** A signed-in person, in an area that they may enter. */
export interface Viewer {
  visit: Visit;
  user: User;
  signedIn: SignedIn;
  area: Area;
  directory: Directory;
}

/** Who asks, as the state authority is told. */
export function personOf({ user, area }: Viewer) {
  return { tenant: user.tenant, subject: user.sub, administrator: area.administrator };
}

/** For what only a person can do for themselves. */
export function selfOf({ user }: Viewer) {
  return { tenant: user.tenant, subject: user.sub };
}

/** The same person over the whole tenant, if they are an administrator. */
export function asAdministrator(viewer: Viewer): Viewer | undefined {
  return viewer.user.administrator ? { ...viewer, area: ORGANIZATION } : undefined;
}

export function missionPath({ area }: Pick<Viewer, 'area'>, id: string): string {
  return `${area.path}/${encodeURIComponent(id)}`;
}

export function approvalPath(id: string): string {
  return `${PATHS.approvals}/${encodeURIComponent(id)}`;
}

export function requestPath(id: string): string {
  return `${PATHS.requests}/${encodeURIComponent(id)}`;
}

export function interactionPath({ id, prompt, mission_id }: Interaction): string {
  return prompt ? requestPath(id) : approvalPath(mission_id);
}

export function stepUpPath(id: string): string {
  return `${approvalPath(id)}/sign-in`;
}
