import type { StopMove } from '@missionbound/authority-client';
import {
  type LifecycleOperations,
  MissionAuthority,
  stoppable,
} from '@missionbound/authority-client';
import { parseShape } from '@missionbound/core';
import { conflict, type RequestParameters } from '@missionbound/oauth';
import { Authenticated, Form, QueryString } from '@missionbound/platform';
import { Inject, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { VNode } from 'preact';
import { z } from 'zod';
import { PATHS } from '../../../settings/paths.js';
import { PageController } from '../../routing/page-controller.js';
import { ConsoleForm, type FormAction } from '../routes/console-form.js';
import { ConsolePage } from '../routes/console-page.js';
import { refusalForForm } from '../routes/refusal.js';
import { receiptOf, type Tally, tallyIn } from '../stopping/receipt.js';
import { stopAll } from '../stopping/stop-all.js';
import { personOf, type Viewer } from '../viewer/viewer.js';
import { type Search, ViewerMissions } from '../viewer/viewer-missions.js';
import { Selections } from './selections.js';
import { moveOf, orderIn, ordersIn, type StopOrder, stopPath } from './stop-order.js';
import { type Preview, StopPage } from './stop-page.js';

/**
 * How long one request stops Missions, well within a proxy's time-out. The rest is offered again.
 */
const WORK_MS = 10_000;

/** How many Missions the preview showed. */
const totalSchema = z.coerce.number().int().default(0);

const notStopped = (reason: string) => conflict(`Nothing was stopped: ${reason}`);

/** Stops every Mission of a user or an agent, after showing which those are. */
@PageController(PATHS.stop)
export class StopController {
  constructor(
    private readonly missions: ViewerMissions,
    private readonly selections: Selections,
    @Inject(MissionAuthority) private readonly authority: LifecycleOperations,
  ) {}

  @ConsolePage()
  async show(
    @Authenticated() viewer: Viewer,
    @QueryString() query: RequestParameters,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<VNode> {
    const order = { ...orderIn(query), move: query.get('move') ?? 'suspend' };
    try {
      const done = tallyIn(query, viewer.browser, stopPath(order));
      return await this.page(viewer, order, moveOf(order), { done });
    } catch (error) {
      const { message } = refusalForForm(reply, error);
      return this.page(viewer, order, undefined, { problem: message });
    }
  }

  @ConsoleForm('/', {
    page: ({ form }) => stopPath(ordersIn(form).typed),
    previewButton: 'preview',
  })
  stop(@Authenticated() viewer: Viewer, @Form() form: RequestParameters): FormAction {
    const { typed, previewed } = ordersIn(form);
    const move = moveOf(typed);
    const total = parseShape(totalSchema, form.get('total'), 'total');
    return {
      run: async () => {
        if (stopPath(typed) !== stopPath(previewed)) {
          throw notStopped('you changed the choice after the preview. This is the new preview.');
        }
        const { stopped, cancelled, remaining } = await this.carryOut(viewer, previewed, move);
        const earlier = Math.max(0, total - stopped - cancelled - remaining);
        const tally = { stopped, cancelled, earlier };
        return stopPath(previewed, receiptOf(viewer.browser, stopPath(previewed), tally));
      },
      refusedPage: ({ message }) => this.page(viewer, typed, move, { problem: message }),
    };
  }

  private async carryOut(viewer: Viewer, order: StopOrder, move: StopMove) {
    const { filter } = await this.selections.of(viewer, order);
    if (!filter) throw notStopped('choose one of the people who have that name.');
    const { of_subject, of_clients = [undefined] } = filter;
    const calls = of_clients.map((of_client) => ({
      ...personOf(viewer),
      of_subject,
      of_client,
      move,
    }));
    return stopAll(this.authority, calls, WORK_MS);
  }

  private async page(
    viewer: Viewer,
    { user, client }: StopOrder,
    move: StopMove | undefined,
    view: { done?: Tally; problem?: string },
  ) {
    const selection = await this.selections.of(viewer, { user, client });
    const { filter } = selection;
    const preview =
      move && filter && (user || client) ? await this.preview(viewer, filter, move) : undefined;
    return (
      <StopPage viewer={viewer} selection={selection} move={move} preview={preview} {...view} />
    );
  }

  private async preview(viewer: Viewer, owners: Search, move: StopMove): Promise<Preview> {
    const search = { ...owners, ...stoppable(move, true) };
    const [{ items }, ...tally] = await Promise.all([
      this.missions.list(viewer, search),
      ...search.states.map(async (state) => ({
        state,
        count: await this.missions.count(viewer, { ...search, states: [state] }),
      })),
    ]);
    return { newest: items, tally, total: tally.reduce((sum, { count }) => sum + count, 0) };
  }
}
