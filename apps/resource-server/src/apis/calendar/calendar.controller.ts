import { parseShape } from '@missionbound/core';
import type { RequestParameters } from '@missionbound/oauth';
import { Authenticated, QueryString } from '@missionbound/platform';
import type { Caller } from '@missionbound/resource';
import { Get } from '@nestjs/common';
import { z } from 'zod';
import { ApiController } from '../../protection/api-controller.js';
import { Calendar } from './calendar.js';

const daysSchema = z
  .string()
  .regex(/^[1-9]\d{0,4}$/, 'expected a whole number from 1 to 99999')
  .default('1');

@ApiController('calendar')
export class CalendarController {
  constructor(private readonly calendar: Calendar) {}

  @Get('events')
  events(@Authenticated() caller: Caller, @QueryString() query: RequestParameters) {
    return this.calendar.events(caller, Number(parseShape(daysSchema, query.get('days'), 'days')));
  }
}
