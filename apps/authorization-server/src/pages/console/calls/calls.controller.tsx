import { type CallApprovalOperations, MissionAuthority } from '@missionbound/authority-client';
import { type CallStatus, parseShape } from '@missionbound/core';
import { notFound, OAuthError, type RequestParameters } from '@missionbound/oauth';
import { Authenticated, Form } from '@missionbound/platform';
import { Get, Inject, Param, Res, UseGuards } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { VNode } from 'preact';
import { z } from 'zod';
import { PATHS } from '../../../settings/paths.js';
import { PageController } from '../../routing/page-controller.js';
import { StepUp } from '../approvals/step-up.js';
import { ConsoleForm, type FormAction } from '../routes/console-form.js';
import { ConsolePage, ViewerGuard } from '../routes/console-page.js';
import { callPath, stepUpPath } from '../viewer/paths.js';
import { selfOf, type Viewer } from '../viewer/viewer.js';
import { latestOf, ViewerMissions } from '../viewer/viewer-missions.js';
import { CallPage } from './call-page.js';

const answerSchema = z.enum(['approve', 'deny']);

/** The statuses in which an answer stands. In any other, it came too late. */
const STANDS: Record<z.infer<typeof answerSchema>, CallStatus[]> = {
  approve: ['approved', 'used'],
  deny: ['denied'],
};

/** The one answer to a link that is someone else's, and to one that leads nowhere. */
const NO_SUCH_CALL =
  'There is no such call for this account. It may be for another account, or its record may have been erased.';

/** Shows a call that needs its Mission's user, and takes their answer. */
@PageController(PATHS.calls)
export class CallsController {
  constructor(
    private readonly missions: ViewerMissions,
    @Inject(MissionAuthority) private readonly authority: CallApprovalOperations,
    private readonly stepUp: StepUp,
  ) {}

  @ConsolePage(':id')
  show(@Authenticated() viewer: Viewer, @Param('id') id: string): Promise<VNode> {
    return this.page(viewer, id);
  }

  @UseGuards(ViewerGuard)
  @Get(':id/sign-in')
  async signIn(
    @Authenticated() viewer: Viewer,
    @Param('id') id: string,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const { mission, requirement, signIn } = await this.open(viewer, id);
    const asker = mission.disclosure.client.client_name;
    await this.stepUp.sendNext(reply, viewer, { page: callPath(id), asker, requirement, signIn });
  }

  @ConsoleForm(':id', { page: ({ id }) => callPath(id) })
  answer(
    @Authenticated() viewer: Viewer,
    @Param('id') id: string,
    @Form() form: RequestParameters,
  ): FormAction {
    return {
      run: async () => {
        const answer = parseShape(answerSchema, form.get('decision'), 'decision');
        const digest = form.require('digest');
        const { signIn, authentication } = await this.open(viewer, id);
        if (signIn !== 'enough' && answer === 'approve') return stepUpPath(callPath(id));
        const call = { ...selfOf(viewer), ...authentication, id, answer, digest };
        const { status } = await this.authority.answerCall(call);
        if (STANDS[answer].includes(status)) return callPath(id);
        const reason = 'This call no longer waits, so your answer changed nothing.';
        throw new OAuthError('invalid_request', reason, { status: 409 });
      },
      refusedPage: ({ message }) => this.page(viewer, id, message),
    };
  }

  private async page(viewer: Viewer, id: string, problem?: string): Promise<VNode> {
    const { call, mission, signIn } = await this.open(viewer, id);
    return (
      <CallPage viewer={viewer} call={call} mission={mission} signIn={signIn} problem={problem} />
    );
  }

  private async open(viewer: Viewer, id: string) {
    const call = await this.authority.callApproval({ ...selfOf(viewer), id });
    if (!call) throw notFound(NO_SUCH_CALL);
    const mission = latestOf(await this.missions.find(viewer, call.mission_id));
    return { call, mission, ...this.stepUp.check(viewer, call.demands) };
  }
}
