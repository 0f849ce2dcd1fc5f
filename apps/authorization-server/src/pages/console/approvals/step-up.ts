import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { seeOther } from '../../routing/send-page.js';
import type { SignInRequirement } from '../../sessions/sign-in-requirement.js';
import { type SignInFit, SignInSteps } from '../../sign-in/steps/sign-in-steps.js';
import { stepUpPath } from '../viewer/paths.js';
import type { Viewer } from '../viewer/viewer.js';

/** A request in the console that may need a stronger or more recent sign-in. */
interface WaitingRequest {
  /** The path of the request's page. */
  page: string;
  /** The name of the agent that waits for the answer. */
  asker: string;
  requirement: SignInRequirement;
  signIn: SignInFit;
}

/** Asks for the sign-in that a request demands, and then leads back to the request. */
@Injectable()
export class StepUp {
  constructor(private readonly signInSteps: SignInSteps) {}

  async sendNext(reply: FastifyReply, viewer: Viewer, request: WaitingRequest): Promise<void> {
    const { page, asker, requirement, signIn } = request;
    const signInRequest = {
      ...requirement,
      asker,
      returnTo: stepUpPath(page),
      tenant: viewer.user.tenant,
    };
    const sent =
      signIn === 'lacking' &&
      (await this.signInSteps.sendNext(reply, viewer.browser, signInRequest));
    if (!sent) seeOther(reply, page);
  }
}
