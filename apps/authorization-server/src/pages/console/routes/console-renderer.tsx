import { type AauthOperations, MissionAuthority } from '@missionbound/authority-client';
import { Inject, Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { VNode } from 'preact';
import { type ReturnedForm, ReturnedFormContext } from '../../parts/refill.js';
import { preparePage } from '../../routing/send-page.js';
import { ConsoleContext } from '../parts/console-context.js';
import { LastSearchProvider, lastSearchOf } from '../parts/last-search.js';
import type { Viewer } from '../viewer/viewer.js';
import { ViewerMissions } from '../viewer/viewer-missions.js';
import { followsClick } from './clicks.js';

/** Gives a console page what its layout, links and forms read from context. */
@Injectable()
export class ConsoleRenderer {
  constructor(
    private readonly missions: ViewerMissions,
    @Inject(MissionAuthority) private readonly authority: AauthOperations,
  ) {}

  /** Sets the reply's headers and returns its HTML, with the form refilled from `returnedForm`. */
  async render(
    reply: FastifyReply,
    viewer: Viewer,
    page: VNode,
    returnedForm?: ReturnedForm,
  ): Promise<string> {
    const [waiting, aauthTokenSeconds] = await Promise.all([
      this.missions.countDecisions(viewer),
      this.authority.aauthTokenSeconds({ tenant: viewer.user.tenant }),
    ]);
    const values = { waiting, aauthTokenSeconds, guardsDoubleClick: followsClick(reply) };
    return preparePage(
      reply,
      <ConsoleContext.Provider value={values}>
        <LastSearchProvider search={lastSearchOf(reply)}>
          <ReturnedFormContext.Provider value={returnedForm}>{page}</ReturnedFormContext.Provider>
        </LastSearchProvider>
      </ConsoleContext.Provider>,
    );
  }
}
