import { isTerminal, MISSION_STATES } from '@missionbound/core';
import type { RequestParameters } from '@missionbound/oauth';
import { Authenticated, Public, QueryString } from '@missionbound/platform';
import { Get, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { VNode } from 'preact';
import { PATHS } from '../../../settings/paths.js';
import { PageController } from '../../routing/page-controller.js';
import { seeOther } from '../../routing/send-page.js';
import { ConsolePage } from '../routes/console-page.js';
import { OWN } from '../viewer/area.js';
import type { Viewer } from '../viewer/viewer.js';
import { ViewerMissions } from '../viewer/viewer-missions.js';
import { InventoryPage } from './inventory-page.js';

/** Lists a person's own Missions, with the buttons that stop them. */
@PageController()
export class InventoryController {
  constructor(private readonly missions: ViewerMissions) {}

  @Public('It only redirects to the list of Missions, which asks for a sign-in.')
  @Get(PATHS.account)
  home(@Res() reply: FastifyReply): void {
    seeOther(reply, OWN.path);
  }

  @ConsolePage(OWN.path)
  async list(
    @Authenticated() viewer: Viewer,
    @QueryString() query: RequestParameters,
  ): Promise<VNode> {
    const cursors = { running: query.get('running'), ended: query.get('ended') };
    const movedId = query.get('mission');
    const [running, ended, moved] = await Promise.all([
      this.missions.list(viewer, { states: ['active', 'suspended'] }, cursors.running),
      this.missions.list(viewer, { states: MISSION_STATES.filter(isTerminal) }, cursors.ended),
      movedId ? this.missions.peek(viewer, movedId) : undefined,
    ]);
    const lists = { running, ended, cursors };
    return <InventoryPage viewer={viewer} {...lists} moved={moved} done={query.get('done')} />;
  }
}
