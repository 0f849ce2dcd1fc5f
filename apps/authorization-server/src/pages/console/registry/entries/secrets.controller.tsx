import { addDuration, durationSchema, type Entry, parseShape } from '@missionbound/core';
import { Clock, conflict, type RequestParameters } from '@missionbound/oauth';
import { Authenticated, Form, QueryString } from '@missionbound/platform';
import type { VNode } from 'preact';
import { Administration } from '../../../../administration/administration.js';
import { PageController } from '../../../routing/page-controller.js';
import { ConsoleForm, type FormAction } from '../../routes/console-form.js';
import { ConsolePage } from '../../routes/console-page.js';
import type { Viewer } from '../../viewer/viewer.js';
import { isEditable } from '../parts/owners.js';
import { EndSecretPage, NewSecretPage, REMOVE } from '../secrets/secret-pages.js';
import { SECRETS_PATH, secretPath, secretsOf } from '../secrets/secret-status.js';
import { authorOf } from '../sections/entry-views.js';
import { withReceipt } from '../sections/receipts.js';
import { entryPage, entryPath } from '../sections/sections.js';
import { Entries } from './entries.js';
import { EntryForms } from './entry-forms.js';

const GONE = 'That secret is no longer there.';

const secretIn = (parameters: RequestParameters, entry: Entry) =>
  secretsOf(entry).find(({ id }) => id === parameters.get('secret'));

@PageController(SECRETS_PATH)
export class SecretsController {
  constructor(
    private readonly administration: Administration,
    private readonly entries: Entries,
    private readonly forms: EntryForms,
    private readonly clock: Clock,
  ) {}

  @ConsoleForm('add', { page: entryPage })
  add(@Authenticated() viewer: Viewer, @Form() form: RequestParameters): FormAction {
    const run = async (entry: Entry) => {
      const lifetime = form.get('lifetime');
      const expires_at = lifetime ? this.after(lifetime).toISOString() : undefined;
      const made = await this.administration.addSecret(authorOf(viewer), entry.id, { expires_at });
      const secret = { client_id: entry.id, client_secret: made.client_secret };
      return <NewSecretPage viewer={viewer} entry={entry} secret={secret} />;
    };
    return this.forms.once(viewer, 'client', form, { run });
  }

  @ConsolePage()
  async askToEnd(
    @Authenticated() viewer: Viewer,
    @QueryString() query: RequestParameters,
  ): Promise<VNode> {
    return this.endPage(viewer, await this.entries.find(viewer, 'client', query), query);
  }

  @ConsoleForm('/', { page: ({ form }) => secretPath(form.get('id'), form.get('secret')) })
  end(@Authenticated() viewer: Viewer, @Form() form: RequestParameters): FormAction {
    return this.forms.once(viewer, 'client', form, {
      run: (entry) => this.endSecret(viewer, entry, form),
      refusedPage: (entry, { message }) => this.endPage(viewer, entry, form, message),
    });
  }

  private async endSecret(viewer: Viewer, entry: Entry, form: RequestParameters): Promise<string> {
    const secret = secretIn(form, entry);
    if (!secret) throw conflict(GONE);
    if (form.require('end') === REMOVE) {
      await this.administration.removeSecret(authorOf(viewer), entry.id, secret.id);
      return withReceipt(viewer, entryPath(entry), 'You removed a secret');
    }
    const expiry = this.after(form.require('end'));
    if (secret.expires_at && new Date(secret.expires_at) < expiry) {
      const reason = 'The secret expires sooner than that already, so nothing was changed.';
      throw conflict(reason);
    }
    await this.administration.expireSecret(
      authorOf(viewer),
      entry.id,
      secret.id,
      expiry.toISOString(),
    );
    return withReceipt(viewer, entryPath(entry), 'You set a secret’s expiry');
  }

  private async endPage(
    viewer: Viewer,
    entry: Entry,
    parameters: RequestParameters,
    problem?: string,
  ) {
    const secret = secretIn(parameters, entry);
    if (!secret) return this.entries.page(viewer, entry, { problem: GONE });
    if (!isEditable(entry)) return this.entries.page(viewer, entry, { problem });
    return <EndSecretPage viewer={viewer} entry={entry} secret={secret} problem={problem} />;
  }

  private after(duration: string): Date {
    return addDuration(this.clock.now(), parseShape(durationSchema, duration, 'The expiry'));
  }
}
