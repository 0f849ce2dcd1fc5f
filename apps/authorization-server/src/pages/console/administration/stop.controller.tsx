import { MissionAuthority, stoppable } from '@missionbound/authority-client';
import { parseShape } from '@missionbound/core';
import { OAuthError, type RequestParameters } from '@missionbound/oauth';
import { Form, QueryString, RouteDefaults } from '@missionbound/platform';
import { Controller, Get, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { PATHS } from '../../../settings/paths.js';
import { pageErrors, seeOther } from '../../routing/send-page.js';
import { keepingSearch, wayBackOf } from '../parts/last-search.js';
import { ConsolePages } from '../routes/console-renderer.js';
import { receiptOf, type Tally, tallyIn } from '../stopping/receipt.js';
import { stopAll } from '../stopping/stop-all.js';
import { Records, type Search } from '../viewer/mission-reader.js';
import { ORGANIZATION, personOf, type Viewer } from '../viewer/viewer.js';
import { Selections } from './selections.js';
import {
  moveOf,
  orderIn,
  ordersIn,
  type StopMove,
  type StopOrder,
  stopPath,
} from './stop-order.js';
import { type Preview, StopPage } from './stop-page.js';

/** Well within a proxy's patience. What is left by then is offered again. */
const WORK_MS = 10_000;

/** How many the preview showed. */
const totalSchema = z.coerce.number().int().default(0);

const notStopped = (reason: string) =>
  new OAuthError('conflict', `Nothing was stopped: ${reason}`, { status: 409 });

/** Stops every Mission of a user or an agent, after showing which those are. */
@Controller(PATHS.stop)
@RouteDefaults({ errors: pageErrors })
export class StopController {
  constructor(
    private readonly pages: ConsolePages,
    private readonly records: Records,
    private readonly selections: Selections,
    private readonly authority: MissionAuthority,
  ) {}

  @Get()
  show(@QueryString() query: RequestParameters, @Res() reply: FastifyReply): Promise<void> {
    const order = { ...orderIn(query), move: query.get('move') ?? 'suspend' };
    return this.pages.show(
      reply,
      ORGANIZATION,
      async (viewer) => {
        const done = tallyIn(query, viewer.visit, stopPath(order));
        return this.page(viewer, order, moveOf(order), { done });
      },
      (viewer, problem) => this.page(viewer, order, undefined, { problem }),
    );
  }

  @Post()
  async stop(@Form() form: RequestParameters, @Res() reply: FastifyReply): Promise<void> {
    const { typed, previewed } = ordersIn(form);
    if (form.has('preview')) {
      return seeOther(reply, keepingSearch(wayBackOf(reply))(stopPath(typed)));
    }
    const move = moveOf(typed);
    const total = parseShape(totalSchema, form.get('total'), 'total');
    return this.pages.act(reply, {
      area: ORGANIZATION,
      form,
      from: stopPath(typed),
      run: async (viewer) => {
        if (stopPath(typed) !== stopPath(previewed)) {
          throw notStopped('you changed the choice after the preview. This is the new preview.');
        }
        const { stopped, cancelled, remaining } = await this.carryOut(viewer, previewed, move);
        const earlier = Math.max(0, total - stopped - cancelled - remaining);
        const tally = { stopped, cancelled, earlier };
        return stopPath(previewed, receiptOf(viewer.visit, stopPath(previewed), tally));
      },
      again: (viewer, problem) => this.page(viewer, typed, move, { problem }),
    });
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
      this.records.list(viewer, search),
      ...search.states.map(async (state) => ({
        state,
        count: await this.records.count(viewer, { ...search, states: [state] }),
      })),
    ]);
    return { newest: items, tally, total: tally.reduce((sum, { count }) => sum + count, 0) };
  }
}
