import { Authenticated, problemErrors, RouteDefaults } from '@missionbound/platform';
import { Controller, Get, Param, UseGuards } from '@nestjs/common';
import { Auditing, type Resolution } from '../../features/audit/auditing.js';
import type { MissionApiCaller } from '../../model/mission/api-callers.js';
import { AuditorGuard } from '../authentication/service-token.guards.js';

export const IDENTIFIERS_PATH = '/identifiers';

/** Lets an auditor join the logs of audiences that know a Mission, or a user, by different ids. */
@Controller(IDENTIFIERS_PATH)
@RouteDefaults({ errors: problemErrors })
@UseGuards(AuditorGuard)
export class IdentifiersController {
  constructor(private readonly auditing: Auditing) {}

  @Get(':id')
  resolve(
    @Authenticated() auditor: MissionApiCaller,
    @Param('id') id: string,
  ): Promise<Resolution> {
    return this.auditing.resolve(auditor, id);
  }
}
