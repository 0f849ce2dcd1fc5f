import { Authenticated, problemErrors, RouteDefaults } from '@missionbound/platform';
import { type AAuthAccess } from '@missionbound/resource/aauth';
import { Controller, Get } from '@nestjs/common';
import { RequireScope } from './aauth.guards.js';
import { analyticsOf, FEEDBACK } from './feedback.js';

@Controller()
@RouteDefaults({ errors: problemErrors })
export class InsightsController {
  @Get('/feedback')
  @RequireScope('feedback:read')
  feedback(@Authenticated() { agent, mission }: AAuthAccess) {
    return { agent, mission, feedback: FEEDBACK };
  }

  @Get('/analytics')
  @RequireScope('analytics:read')
  analytics(@Authenticated() { agent, mission }: AAuthAccess) {
    return { agent, mission, analytics: analyticsOf(FEEDBACK) };
  }
}
