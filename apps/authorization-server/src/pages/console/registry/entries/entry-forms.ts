import type { Entry, EntryKind } from '@missionbound/core';
import type { OAuthError, RequestParameters } from '@missionbound/oauth';
import { Injectable } from '@nestjs/common';
import type { VNode } from 'preact';
import type { FormAction } from '../../routes/console-form.js';
import type { Viewer } from '../../viewer/viewer.js';
import { SentOnce } from '../forms/sent-once.js';
import { Entries } from './entries.js';

/** A `FormAction` whose steps each get the entry as it is at that moment. */
interface EntryAction {
  run(entry: Entry): Promise<string | VNode>;
  /** Without it, the entry's own page explains the refusal. */
  refusedPage?(entry: Entry, refusal: OAuthError): Promise<VNode>;
}

/** Carries out the forms that name an entry. */
@Injectable()
export class EntryForms {
  constructor(
    private readonly entries: Entries,
    private readonly sentOnce: SentOnce,
  ) {}

  /** For a form that does no harm when it is sent again. */
  repeatable(
    viewer: Viewer,
    kind: EntryKind,
    form: RequestParameters,
    action: EntryAction,
  ): FormAction {
    const find = () => this.entries.find(viewer, kind, form);
    return {
      run: async () => action.run(await find()),
      refusedPage: async (refusal) => {
        const entry = await find();
        if (action.refusedPage) return action.refusedPage(entry, refusal);
        return this.entries.page(viewer, entry, { problem: refusal.message });
      },
    };
  }

  once(viewer: Viewer, kind: EntryKind, form: RequestParameters, action: EntryAction): FormAction {
    const { run, refusedPage } = this.repeatable(viewer, kind, form, action);
    return { run: () => this.sentOnce.run(viewer, form, run), refusedPage };
  }
}
