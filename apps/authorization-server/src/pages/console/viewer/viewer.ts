import type { RequestParameters } from '@missionbound/oauth';
import type { User } from '../../../settings/user.js';
import { Browser, type SignedIn } from '../../sessions/browser.js';
import { type Area, ORGANIZATION } from './area.js';
import type { Directory } from './directory.js';

/** A signed-in person, in an area that they may enter. */
export interface Viewer {
  browser: Browser;
  user: User;
  signedIn: SignedIn;
  area: Area;
  directory: Directory;
  /** The form that they sent after their session had ended, which this page offers again. */
  keptForm?: RequestParameters;
}

/** The members that identify the viewer in a call to the state authority. */
export function personOf({ user, area }: Viewer) {
  return { tenant: user.tenant, subject: user.sub, administrator: area.administrator };
}

/** The viewer without their role, for calls that an administrator cannot make for someone else. */
export function selfOf({ user }: Viewer) {
  return { tenant: user.tenant, subject: user.sub };
}

/** The same viewer in the Organization area, if they are an administrator. */
export function asAdministrator(viewer: Viewer): Viewer | undefined {
  return viewer.user.administrator ? { ...viewer, area: ORGANIZATION } : undefined;
}
