import { type Entry, parseShape } from '@missionbound/core';
import { conflict, type RequestParameters } from '@missionbound/oauth';
import { Authenticated, Form } from '@missionbound/platform';
import type { VNode } from 'preact';
import { z } from 'zod';
import { Administration } from '../../../../administration/administration.js';
import { textIn } from '../../../parts/typed-values.js';
import { PageController } from '../../../routing/page-controller.js';
import { ConsoleForm, type FormAction } from '../../routes/console-form.js';
import { ConsolePage } from '../../routes/console-page.js';
import type { Viewer } from '../../viewer/viewer.js';
import { blockOf } from '../blocks/block-note.js';
import { BlockPage, blockTagOf, UnblockPage } from '../blocks/block-pages.js';
import { RunningMissions } from '../parts/running-missions.js';
import { authorOf } from '../sections/entry-views.js';
import { isOwnAccount, lockOut } from '../sections/own-account.js';
import { shortNameOf, withReceipt } from '../sections/receipts.js';
import { entryPath, InSection, ownPage, SECTIONS, type Section } from '../sections/sections.js';
import { Entries } from './entries.js';
import { EntryForms } from './entry-forms.js';
import { NamedEntry } from './named-entry.js';

const optionsSchema = z.object({
  missions: z.enum(['suspend', 'revoke']),
  reason: z.string().max(500).optional(),
});

const accountOf = ({ kind, id }: Entry) =>
  ({ kind: kind === 'user' ? kind : 'client', id }) as const;

/** Blocks and unblocks a person or a client, whoever owns the entry. Both can be repeated safely. */
@PageController([SECTIONS.user.path, SECTIONS.client.path])
export class BlockController {
  constructor(
    private readonly administration: Administration,
    private readonly entries: Entries,
    private readonly forms: EntryForms,
    private readonly missions: RunningMissions,
  ) {}

  @ConsolePage('block')
  askToBlock(@Authenticated() viewer: Viewer, @NamedEntry() entry: Entry): Promise<VNode> {
    return this.blockPage(viewer, entry);
  }

  @ConsoleForm('block', { page: ownPage })
  block(
    @Authenticated() viewer: Viewer,
    @InSection() { kind }: Section,
    @Form() form: RequestParameters,
  ): FormAction {
    return this.forms.repeatable(viewer, kind, form, {
      run: async (entry) => {
        if (isOwnAccount(viewer, entry)) throw lockOut('block yourself');
        const typed = { missions: form.get('missions'), reason: textIn(form, 'reason') };
        const options = parseShape(optionsSchema, typed, 'block');
        await this.administration.block(authorOf(viewer), accountOf(entry), options);
        return entryPath(entry);
      },
      refusedPage: (entry, { message }) => this.blockPage(viewer, entry, message),
    });
  }

  @ConsolePage('unblock')
  askToUnblock(@Authenticated() viewer: Viewer, @NamedEntry() entry: Entry): Promise<VNode> {
    return this.unblockPage(viewer, entry);
  }

  @ConsoleForm('unblock', { page: ownPage })
  unblock(
    @Authenticated() viewer: Viewer,
    @InSection() { kind }: Section,
    @Form() form: RequestParameters,
  ): FormAction {
    return this.forms.repeatable(viewer, kind, form, {
      run: async (entry) => {
        if (blockOf(entry) && form.get('block') !== blockTagOf(entry)) {
          const reason = 'The block changed after you opened the page, so it was not lifted.';
          throw conflict(reason);
        }
        await this.administration.unblock(authorOf(viewer), accountOf(entry));
        if (!blockOf(entry)) return entryPath(entry);
        return withReceipt(viewer, entryPath(entry), `You unblocked ${shortNameOf(entry)}`);
      },
      refusedPage: (entry, { message }) => this.unblockPage(viewer, entry, message),
    });
  }

  private async blockPage(viewer: Viewer, entry: Entry, problem?: string): Promise<VNode> {
    if (isOwnAccount(viewer, entry)) return this.entries.page(viewer, entry, { problem });
    const running = await this.missions.count(viewer, entry, ['active', 'suspended']);
    return <BlockPage viewer={viewer} entry={entry} running={running} problem={problem} />;
  }

  private async unblockPage(viewer: Viewer, entry: Entry, problem?: string): Promise<VNode> {
    const block = blockOf(entry);
    if (!block) return this.entries.page(viewer, entry, { problem });
    await viewer.directory.load([block.actor]);
    return <UnblockPage viewer={viewer} entry={entry} problem={problem} />;
  }
}
