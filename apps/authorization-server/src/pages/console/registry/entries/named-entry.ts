import type { Entry } from '@missionbound/core';
import { queryOf } from '@missionbound/platform';
import {
  createParamDecorator,
  type ExecutionContext,
  Injectable,
  type PipeTransform,
} from '@nestjs/common';
import type { ConsoleRequest } from '../../routes/route.js';
import { sectionAt } from '../sections/sections.js';
import { Entries } from './entries.js';

@Injectable()
class FindEntry implements PipeTransform {
  constructor(private readonly entries: Entries) {}

  transform(request: ConsoleRequest): Promise<Entry> {
    const { kind } = sectionAt(request.routeOptions.url);
    return this.entries.find(request.caller, kind, queryOf(request));
  }
}

/** Nest runs no pipe on its own `@Req()`. */
const PipedRequest = createParamDecorator((_: unknown, context: ExecutionContext) =>
  context.switchToHttp().getRequest(),
);

/** Injects the entry that a page's query names, in the section of the page's route. */
export const NamedEntry = (): ParameterDecorator => PipedRequest(FindEntry);
