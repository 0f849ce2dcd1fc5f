import type { Entry } from '@missionbound/core';
import type { RequestParameters } from '@missionbound/oauth';
import { Authenticated, Form } from '@missionbound/platform';
import type { VNode } from 'preact';
import { PageController } from '../../../routing/page-controller.js';
import { ConsoleForm, type FormAction } from '../../routes/console-form.js';
import { ConsolePage } from '../../routes/console-page.js';
import type { Viewer } from '../../viewer/viewer.js';
import { isEditable } from '../parts/owners.js';
import { isOwnAccount, lockOut } from '../sections/own-account.js';
import { shortNameOf, withReceipt } from '../sections/receipts.js';
import { InSection, ownPage, SECTION_PATHS, type Section } from '../sections/sections.js';
import { DeletePage } from './edit-pages.js';
import { Entries } from './entries.js';
import { EntryForms } from './entry-forms.js';
import { NamedEntry } from './named-entry.js';
import { reasonOf } from './refusals.js';

@PageController(SECTION_PATHS)
export class DeleteController {
  constructor(
    private readonly entries: Entries,
    private readonly forms: EntryForms,
  ) {}

  @ConsolePage('delete')
  show(@Authenticated() viewer: Viewer, @NamedEntry() entry: Entry): Promise<VNode> {
    return this.page(viewer, entry);
  }

  @ConsoleForm('delete', { page: ownPage })
  delete(
    @Authenticated() viewer: Viewer,
    @InSection() section: Section,
    @Form() form: RequestParameters,
  ): FormAction {
    const { kind, path } = section;
    return this.forms.once(viewer, kind, form, {
      run: async (entry) => {
        if (isOwnAccount(viewer, entry)) throw lockOut('delete your own account');
        const change = { kind, id: entry.id, body: null, if_match: [form.require('etag')] };
        await this.entries.write(viewer, change);
        return withReceipt(viewer, path, `You deleted ${shortNameOf(entry)}`);
      },
      refusedPage: (entry, refusal) => this.page(viewer, entry, reasonOf(refusal, section)),
    });
  }

  private async page(viewer: Viewer, entry: Entry, problem?: string): Promise<VNode> {
    if (!isEditable(entry) || isOwnAccount(viewer, entry)) {
      return this.entries.page(viewer, entry, { problem });
    }
    return (
      <DeletePage viewer={viewer} entry={entry} problem={problem}>
        {this.entries.views[entry.kind].deletion}
      </DeletePage>
    );
  }
}
