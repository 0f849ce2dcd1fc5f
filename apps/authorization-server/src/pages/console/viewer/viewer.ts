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
