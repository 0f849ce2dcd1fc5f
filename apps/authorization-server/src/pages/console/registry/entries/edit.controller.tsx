import type { Entry } from '@missionbound/core';
import type { RequestParameters } from '@missionbound/oauth';
import { Authenticated, Form } from '@missionbound/platform';
import type { VNode } from 'preact';
import { PageController } from '../../../routing/page-controller.js';
import { ConsoleForm, type FormAction } from '../../routes/console-form.js';
import { ConsolePage } from '../../routes/console-page.js';
import type { Viewer } from '../../viewer/viewer.js';
import { isEditable } from '../parts/owners.js';
import { NewSecretPage } from '../secrets/secret-pages.js';
import { shortNameOf, withReceipt } from '../sections/receipts.js';
import {
  entryPath,
  InSection,
  ownPage,
  SECTION_PATHS,
  type Section,
} from '../sections/sections.js';
import { EditPage } from './edit-pages.js';
import { Entries } from './entries.js';
import { EntryForms } from './entry-forms.js';
import { NamedEntry } from './named-entry.js';
import { reasonOf } from './refusals.js';

@PageController(SECTION_PATHS)
export class EditController {
  constructor(
    private readonly entries: Entries,
    private readonly forms: EntryForms,
  ) {}

  @ConsolePage('edit')
  show(@Authenticated() viewer: Viewer, @NamedEntry() entry: Entry): Promise<VNode> {
    return this.page(viewer, entry);
  }

  @ConsoleForm('edit', { page: ownPage })
  edit(
    @Authenticated() viewer: Viewer,
    @InSection() section: Section,
    @Form() form: RequestParameters,
  ): FormAction {
    return this.forms.once(viewer, section.kind, form, {
      run: (entry) => this.save(viewer, entry, form),
      refusedPage: (entry, refusal) => this.page(viewer, entry, reasonOf(refusal, section)),
    });
  }

  private async save(viewer: Viewer, entry: Entry, form: RequestParameters) {
    const { kind, id } = entry;
    const body = this.entries.views[kind].bodyOf(viewer, form, entry);
    const change = { kind, id, body, if_match: [form.require('etag')] };
    const { differences, secrets } = await this.entries.write(viewer, change);
    const [secret] = secrets;
    if (secret) return <NewSecretPage viewer={viewer} entry={change} secret={secret} />;
    const changed = differences.some(({ action }) => action !== 'unchanged');
    const done = `You saved ${shortNameOf(change)}${changed ? '' : ' with no change'}`;
    return withReceipt(viewer, entryPath(entry), done);
  }

  private async page(viewer: Viewer, entry: Entry, problem?: string): Promise<VNode> {
    if (!isEditable(entry)) return this.entries.page(viewer, entry, { problem });
    return (
      <EditPage viewer={viewer} entry={entry} problem={problem}>
        {await this.entries.views[entry.kind].fields(viewer, entry)}
      </EditPage>
    );
  }
}
