import { isTerminal, MISSION_STATES } from '@missionbound/core';
import type { RequestParameters } from '@missionbound/oauth';
import { QueryString, RouteDefaults } from '@missionbound/platform';
import { Controller, Get, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PATHS } from '../../../settings/paths.js';
import { pageErrors, seeOther } from '../../routing/send-page.js';
import { ConsolePages } from '../routes/console-renderer.js';
import { Records } from '../viewer/mission-reader.js';
import { OWN } from '../viewer/viewer.js';
import { InventoryPage } from './inventory-page.js';

/** Where a person sees their Missions and stops them, holding no token. */
@Controller()
@RouteDefaults({ errors: pageErrors })
export class InventoryController {
  constructor(
    private readonly pages: ConsolePages,
    private readonly records: Records,
  ) {}

  @Get(PATHS.account)
  home(@Res() reply: FastifyReply): void {
    seeOther(reply, OWN.path);
  }

  @Get(OWN.path)
  list(@QueryString() query: RequestParameters, @Res() reply: FastifyReply): Promise<void> {
    return this.pages.show(reply, OWN, async (viewer) => {
      const cursors = { running: query.get('running'), ended: query.get('ended') };
      const movedId = query.get('mission');
      const [running, ended, moved] = await Promise.all([
        this.records.list(viewer, { states: ['active', 'suspended'] }, cursors.running),
        this.records.list(viewer, { states: MISSION_STATES.filter(isTerminal) }, cursors.ended),
        movedId ? this.records.peek(viewer, movedId) : undefined,
      ]);
      return (
        <InventoryPage {...{ viewer, running, ended, cursors, moved }} done={query.get('done')} />
      );
    });
  }
}
