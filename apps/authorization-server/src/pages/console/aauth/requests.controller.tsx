import { MESSAGE_LENGTH, MissionAuthority } from '@missionbound/authority-client';
import { describeNumber, epochSeconds, parseShape } from '@missionbound/core';
import { Clock, OAuthError, type RequestParameters } from '@missionbound/oauth';
import { Form, QueryString, RouteDefaults } from '@missionbound/platform';
import { Controller, Get, Param, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { PATHS } from '../../../settings/paths.js';
import { pageErrors, seeOther } from '../../routing/send-page.js';
import { meeting, needOf } from '../../sessions/sign-in-requirement.js';
import { Guide } from '../../sign-in/steps/sign-in-steps.js';
import { ApprovalViews } from '../approvals/approval-views.js';
import { ConsolePages } from '../routes/console-renderer.js';
import { noSuchMission, Records } from '../viewer/mission-reader.js';
import { interactionPath, OWN, requestPath, selfOf, type Viewer } from '../viewer/viewer.js';
import { RequestPage } from './request-page.js';

const moveSchema = z.enum(['accept', 'decline', 'ask']);

/** What AAuth agents ask of their person beside approvals, and the person's questions about either. */
@Controller(PATHS.requests)
@RouteDefaults({ errors: pageErrors })
export class RequestsController {
  constructor(
    private readonly pages: ConsolePages,
    private readonly records: Records,
    private readonly authority: MissionAuthority,
    private readonly approvals: ApprovalViews,
    private readonly guide: Guide,
    private readonly clock: Clock,
  ) {}

  @Get(':id')
  show(
    @Param('id') id: string,
    @QueryString() query: RequestParameters,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.pages.show(reply, OWN, (viewer) =>
      this.page(viewer, id, { code: query.get('code') }),
    );
  }

  /** Steps up to what the request demands, and then leads back to it. */
  @Get(':id/sign-in')
  stepUp(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    return this.pages.enter(reply, OWN, async (viewer) => {
      const { need, signIn, interaction } = await this.open(viewer, id);
      const errand = {
        ...need,
        asker: interaction.agent,
        returnTo: `${requestPath(id)}/sign-in`,
        tenant: viewer.user.tenant,
      };
      const led = signIn === 'lacking' && (await this.guide.lead(reply, viewer.visit, errand));
      if (!led) seeOther(reply, requestPath(id));
    });
  }

  @Post(':id')
  answer(
    @Param('id') id: string,
    @Form() form: RequestParameters,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const move = parseShape(moveSchema, form.get('move'), 'move');
    return this.pages.act(reply, {
      area: OWN,
      form,
      from: requestPath(id),
      run: async (viewer) => {
        const text = textIn(form);
        const { need } = await this.open(viewer, id);
        const decider = meeting(viewer.signedIn, need);
        if (!decider && move === 'accept') return `${requestPath(id)}/sign-in`;
        const { at, acr } = decider ?? viewer.signedIn;
        const sign_in = { auth_time: epochSeconds(at), acr };
        const call = { ...selfOf(viewer), id, move, text, sign_in };
        const path = interactionPath(await this.authority.answerInteraction(call));
        return move === 'ask' ? `${path}#chat` : path;
      },
      again: (viewer, problem) => this.page(viewer, id, { problem }),
    });
  }

  private async open(viewer: Viewer, id: string) {
    const [interaction] = await this.authority.interactions({ ...selfOf(viewer), id });
    if (!interaction) throw noSuchMission();
    const { prompt } = interaction;
    const need = needOf(prompt?.kind === 'sign_in' ? [prompt.demand] : [], this.clock.now());
    const lack = this.guide.canMeet(viewer.user, need) ? 'lacking' : 'beyond reach';
    return { interaction, need, signIn: meeting(viewer.signedIn, need) ? 'enough' : lack } as const;
  }

  private async page(viewer: Viewer, id: string, view: { code?: string; problem?: string }) {
    const { interaction, signIn } = await this.open(viewer, id);
    const { prompt, mission_id } = interaction;
    if (!prompt) return this.approvals.page(viewer, mission_id, view);
    const found = await this.records.find(viewer, mission_id);
    return <RequestPage {...{ viewer, interaction, prompt, signIn }} {...found} {...view} />;
  }
}

function textIn(form: RequestParameters): string | undefined {
  const text = form.get('text')?.trim() || undefined;
  if (!text || text.length <= MESSAGE_LENGTH) return text;
  const reason = `Write no more than ${describeNumber(MESSAGE_LENGTH)} characters`;
  throw new OAuthError('invalid_request', reason);
}
