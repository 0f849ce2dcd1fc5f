import { AuthenticationGuard } from '@missionbound/platform';
import { Catch, type ExceptionFilter, type ExecutionContext } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';

/** Stops a request that its guard has answered, so that the route does not run. */
class AnsweredByGuard extends Error {}

/** A guard for a page. Besides refusing, it can answer in the route's place, as with the sign-in form. */
export abstract class PageGuard<Caller> extends AuthenticationGuard<Caller> {
  /** Returns the caller, or sends an answer and returns `undefined`. */
  protected abstract admit(
    reply: FastifyReply,
    context: ExecutionContext,
  ): Promise<Caller | undefined>;

  async authenticate(_request: FastifyRequest, context: ExecutionContext): Promise<Caller> {
    const caller = await this.admit(context.switchToHttp().getResponse(), context);
    if (caller === undefined) throw new AnsweredByGuard();
    return caller;
  }
}

/** Skips the error page if a guard has already sent a response. */
@Catch(AnsweredByGuard)
export class AnsweredByGuardFilter implements ExceptionFilter {
  catch(): void {}
}
