import { formOf } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PageGuard } from '../../routing/page-guard.js';
import { Browser } from '../../sessions/browser.js';
import { Sessions } from '../../sessions/sessions.js';

/**
 * Admits a form that we drew in this browser, for whichever account. That is enough for signing
 * out, which a person wants even from a tab that is older than their session.
 */
@Injectable()
export class OwnFormGuard extends PageGuard<Browser> {
  constructor(private readonly sessions: Sessions) {
    super();
  }

  protected async admit(reply: FastifyReply): Promise<Browser> {
    const form = formOf(reply.request);
    const browser = await this.sessions.senderOf(reply);
    browser.requireOwnForm(form);
    return browser;
  }
}
