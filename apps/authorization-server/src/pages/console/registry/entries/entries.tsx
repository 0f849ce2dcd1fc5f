import type { Entry, EntryChange, EntryKind } from '@missionbound/core';
import { notFound, OAuthError, type RequestParameters } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { VNode } from 'preact';
import { Administration } from '../../../../administration/administration.js';
import type { Viewer } from '../../viewer/viewer.js';
import { AgentViews } from '../agents/agent-views.js';
import { ApiViews } from '../apis/api-views.js';
import { blockOf } from '../blocks/block-note.js';
import { loadNames } from '../changes/change-words.js';
import { GroupViews } from '../groups/group-views.js';
import { ObjectViews } from '../objects/object-views.js';
import type { Notices } from '../parts/registry-layout.js';
import { PersonViews } from '../people/person-views.js';
import { RuleViews } from '../rules/rule-views.js';
import { authorOf, type EntryViews, type Saved } from '../sections/entry-views.js';
import { SECTIONS } from '../sections/sections.js';
import { EntryPage } from './entry-page.js';

const RECENT_CHANGES = 5;

/** Finds, shows and writes an entry of any kind, within the viewer's tenant. */
@Injectable()
export class Entries {
  readonly views: Record<EntryKind, EntryViews>;

  constructor(
    private readonly administration: Administration,
    client: AgentViews,
    resource: ApiViews,
    object: ObjectViews,
    user: PersonViews,
    group: GroupViews,
    rule: RuleViews,
  ) {
    this.views = { client, resource, object, user, group, rule };
  }

  /** The entry that a query or a form names. */
  find({ user }: Viewer, kind: EntryKind, parameters: RequestParameters): Promise<Entry> {
    const [{ tenant }, id] = [user, parameters.require('id')];
    const found =
      kind === 'client'
        ? this.administration.findAccount(tenant, { kind, id })
        : this.administration.find(tenant, kind, id);
    return found.catch(async (error: unknown) => {
      const isMissing = error instanceof OAuthError && error.status === 404;
      if (!isMissing || !(await this.wasDeleted(tenant, kind, id))) throw error;
      const reason = `This ${SECTIONS[kind].noun} has been deleted. Its history stays under Changes.`;
      throw notFound(reason);
    });
  }

  private async wasDeleted(tenant: string, kind: EntryKind, id: string): Promise<boolean> {
    const { items } = await this.administration.changes(tenant, { kind, id, limit: 1 });
    return items[0]?.action === 'deleted';
  }

  write(viewer: Viewer, change: EntryChange): Promise<Saved> {
    const author = authorOf(viewer);
    return (
      this.views[change.kind].write?.(author, change) ??
      this.administration.change(author, [change])
    );
  }

  async page(
    viewer: Viewer,
    entry: Entry,
    notices: Notices,
    query?: RequestParameters,
  ): Promise<VNode> {
    const { kind, id } = entry;
    const [details, history] = await Promise.all([
      this.views[kind].details(viewer, entry, query),
      this.administration.changes(viewer.user.tenant, { kind, id, limit: RECENT_CHANGES }),
      viewer.directory.load([blockOf(entry)?.actor ?? null]),
    ]);
    await loadNames(viewer, history.items);
    return (
      <EntryPage viewer={viewer} entry={entry} history={history} {...notices}>
        {details}
      </EntryPage>
    );
  }
}
