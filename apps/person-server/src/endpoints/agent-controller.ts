import { RouteDefaults } from '@missionbound/platform';
import { applyDecorators, Controller, UseGuards } from '@nestjs/common';
import { AgentGuard } from '../agents/agent.guard.js';
import { aauthErrors } from '../agents/errors.js';

/** A controller that only agents may call, and that refuses them in AAuth's terms. */
export function AgentController(path = ''): ClassDecorator {
  return applyDecorators(
    Controller(path),
    UseGuards(AgentGuard),
    RouteDefaults({ errors: aauthErrors, bodyLimit: 64 * 1024 }),
  );
}
