import { OAuthError } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import { Browser, type SignedIn } from '../../sessions/browser.js';
import type { Area } from './area.js';
import { Directories } from './directory.js';
import type { Viewer } from './viewer.js';

@Injectable()
export class Viewers {
  constructor(private readonly directories: Directories) {}

  /**
   * Lets a signed-in person into an area, or refuses if the area needs an administrator and the
   * person is not one.
   */
  admit(browser: Browser, signedIn: SignedIn, area: Area): Viewer {
    const { user } = signedIn;
    if (area.administrator && !user.administrator) {
      throw new OAuthError('access_denied', 'This page is for administrators.', { status: 403 });
    }
    return { browser, user, signedIn, area, directory: this.directories.of(user) };
  }
}
