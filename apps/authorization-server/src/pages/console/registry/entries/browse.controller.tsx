import { type Entry, entryQuerySchema, parseShape } from '@missionbound/core';
import type { RequestParameters } from '@missionbound/oauth';
import { Authenticated, QueryString } from '@missionbound/platform';
import type { VNode } from 'preact';
import { Administration } from '../../../../administration/administration.js';
import { textIn } from '../../../parts/typed-values.js';
import { PageController } from '../../../routing/page-controller.js';
import { ConsolePage } from '../../routes/console-page.js';
import type { Viewer } from '../../viewer/viewer.js';
import { receiptIn } from '../sections/receipts.js';
import { entryPath, InSection, SECTION_PATHS, type Section } from '../sections/sections.js';
import { Entries } from './entries.js';
import { ListPage } from './list-page.js';
import { NamedEntry } from './named-entry.js';

const PAGE_SIZE = 25;
/** Rules are read in their order, which is not that of their ids, so they share a page. */
const RULES_ON_A_PAGE = 1000;

@PageController(SECTION_PATHS)
export class BrowseController {
  constructor(
    private readonly administration: Administration,
    private readonly entries: Entries,
  ) {}

  @ConsolePage()
  async list(
    @Authenticated() viewer: Viewer,
    @InSection() section: Section,
    @QueryString() parameters: RequestParameters,
  ): Promise<VNode> {
    const { kind, path } = section;
    const typed = {
      search: textIn(parameters, 'search'),
      owner: parameters.get('owner'),
      cursor: parameters.get('cursor'),
      limit: kind === 'rule' ? RULES_ON_A_PAGE : PAGE_SIZE,
    };
    const query = parseShape(entryQuerySchema, typed, 'query');
    const { items, next_cursor } = await this.administration.list(viewer.user.tenant, kind, query);
    return (
      <ListPage
        viewer={viewer}
        section={section}
        query={query}
        rows={await this.entries.views[kind].rows(viewer, items)}
        next={next_cursor}
        receipt={receiptIn(parameters, viewer, path)}
      />
    );
  }

  @ConsolePage('show')
  show(
    @Authenticated() viewer: Viewer,
    @NamedEntry() entry: Entry,
    @QueryString() query: RequestParameters,
  ): Promise<VNode> {
    const receipt = receiptIn(query, viewer, entryPath(entry));
    return this.entries.page(viewer, entry, { receipt }, query);
  }
}
