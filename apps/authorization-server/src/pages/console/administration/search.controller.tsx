import { missionStateSchema, parseShape } from '@missionbound/core';
import type { RequestParameters } from '@missionbound/oauth';
import { QueryString, RouteDefaults } from '@missionbound/platform';
import { Controller, Get, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { pageErrors } from '../../routing/send-page.js';
import { ConsolePages } from '../routes/console-renderer.js';
import { Records } from '../viewer/mission-reader.js';
import { ORGANIZATION, type Viewer } from '../viewer/viewer.js';
import { SearchPage } from './search-page.js';
import { ownersOf, Selections } from './selections.js';

@Controller(ORGANIZATION.path)
@RouteDefaults({ errors: pageErrors })
export class SearchController {
  constructor(
    private readonly pages: ConsolePages,
    private readonly records: Records,
    private readonly selections: Selections,
  ) {}

  @Get()
  search(@QueryString() query: RequestParameters, @Res() reply: FastifyReply): Promise<void> {
    const typed = async (viewer: Viewer) => ({
      viewer,
      selection: await this.selections.of(viewer, ownersOf(query)),
      text: query.get('text')?.trim() || undefined,
      state: query.get('state'),
    });
    return this.pages.show(
      reply,
      ORGANIZATION,
      async (viewer) => {
        const form = await typed(viewer);
        const { filter } = form.selection;
        if (!filter) return <SearchPage {...form} />;
        const state = parseShape(missionStateSchema.optional(), form.state, 'state');
        const search = { ...filter, text: form.text, states: state && [state] };
        const cursor = query.get('cursor');
        const [page, total] = await Promise.all([
          this.records.list(viewer, search, cursor),
          this.records.count(viewer, search),
        ]);
        return <SearchPage {...form} found={{ ...page, total, cursor }} />;
      },
      async (viewer, problem) => <SearchPage {...(await typed(viewer))} problem={problem} />,
    );
  }
}
