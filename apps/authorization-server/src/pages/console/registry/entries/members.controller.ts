import { abridge, type Entry, quote } from '@missionbound/core';
import type { RequestParameters } from '@missionbound/oauth';
import { Authenticated, Form } from '@missionbound/platform';
import { mistyped, requiredIn } from '../../../parts/typed-values.js';
import { PageController } from '../../../routing/page-controller.js';
import { ConsoleForm, type FormAction } from '../../routes/console-form.js';
import type { Viewer } from '../../viewer/viewer.js';
import { MEMBERS_PATH } from '../groups/members-panel.js';
import { asTexts, withMembers } from '../sections/members.js';
import { withReceipt } from '../sections/receipts.js';
import { entryPage, entryPath } from '../sections/sections.js';
import { Entries } from './entries.js';
import { EntryForms } from './entry-forms.js';

/** The members after a form, and what it did in words. */
type Move = (members: string[]) => Promise<[members: string[], done: string]>;

/** Each form is about one person, so it acts on the group as it is, even from a stale page. */
@PageController(MEMBERS_PATH)
export class MembersController {
  constructor(
    private readonly entries: Entries,
    private readonly forms: EntryForms,
  ) {}

  @ConsoleForm('add', { page: entryPage })
  add(@Authenticated() viewer: Viewer, @Form() form: RequestParameters): FormAction {
    return this.move(viewer, form, async (members) => {
      const typed = requiredIn(form, 'member', 'The username');
      const [user, namesake] = await viewer.directory.search(typed);
      if (!user) throw mistyped(`Nobody here is called ${quote(typed)}.`);
      if (namesake) throw mistyped(`Several people are called ${quote(typed)}. Type a username.`);
      const name = abridge(user.name ?? user.username);
      if (members.includes(user.sub)) throw mistyped(`${name} is a member already.`);
      return [[...members, user.sub], `You added ${name}`];
    });
  }

  @ConsoleForm('remove', { page: entryPage })
  remove(@Authenticated() viewer: Viewer, @Form() form: RequestParameters): FormAction {
    return this.move(viewer, form, async (members) => {
      const sub = form.require('sub');
      await viewer.directory.load([sub]);
      const name = abridge(viewer.directory.userName(sub));
      if (!members.includes(sub)) throw mistyped(`The group no longer lists ${name}.`);
      return [members.filter((member) => member !== sub), `You removed ${name}`];
    });
  }

  private move(viewer: Viewer, form: RequestParameters, move: Move): FormAction {
    const run = async ({ kind, id, etag, body }: Entry) => {
      const [members, done] = await move(asTexts(body.members));
      const change = { kind, id, body: withMembers(body, { members }), if_match: [etag] };
      await this.entries.write(viewer, change);
      return withReceipt(viewer, entryPath(change), done);
    };
    return this.forms.once(viewer, 'group', form, { run });
  }
}
