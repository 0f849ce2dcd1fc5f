import type { Json } from '@missionbound/core';
import { Authenticated, JsonBody } from '@missionbound/platform';
import type { Caller } from '@missionbound/resource';
import { Get, Headers, Param, Post } from '@nestjs/common';
import { ApiController } from '../../protection/api-controller.js';
import { Finance } from './finance.js';

@ApiController('finance')
export class FinanceController {
  constructor(private readonly finance: Finance) {}

  @Get('reports/:period')
  report(@Authenticated() caller: Caller, @Param('period') period: string) {
    return this.finance.report(caller, period);
  }

  @Post('payments')
  pay(
    @Authenticated() caller: Caller,
    @JsonBody() body: Json | undefined,
    @Headers('idempotency-key') idempotencyKey?: string,
  ) {
    return this.finance.pay(caller, body, idempotencyKey);
  }
}
