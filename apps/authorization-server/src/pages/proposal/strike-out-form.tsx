import { protocolOf } from '@missionbound/authority-client';
import { consentRenderingHash, type Disclosure } from '@missionbound/core';
import type { VNode } from 'preact';
import { Link } from '../parts/links.js';
import { PostForm } from '../parts/post-form.js';
import { Problem } from '../parts/text.js';
import { Browser } from '../sessions/browser.js';
import { ActionCheckboxes } from './action-checkboxes.js';
import { LONGEST_NOTE } from './decision-form.js';
import { Goal } from './disclosure-view.js';

interface Props {
  disclosure: Disclosure;
  browser: Browser;
  to: string;
  fields?: Record<string, string>;
  /** The page that shows the whole request. */
  back: string;
  problem?: string;
}

/**
 * This form has no Approve button, so that nobody approves everything while thinking that their
 * ticks count.
 */
export function StrikeOutForm({ disclosure, browser, to, back, problem, ...rest }: Props): VNode {
  const fields = { ...rest.fields, consent_rendering_hash: consentRenderingHash(disclosure) };
  // An AAuth agent is not asked to revise: the smaller request comes back at once.
  const revises = protocolOf(disclosure.client.client_id) === 'oauth';
  return (
    <section class="card">
      <h1>Ask for less</h1>
      <p class="quiet">
        Nothing is approved yet.{' '}
        {revises
          ? `${disclosure.client.client_name} is told what you struck out, and can come back with a smaller request.`
          : 'You will see the smaller request next.'}
      </p>
      <Problem text={problem} />
      <Goal disclosure={disclosure} />
      <PostForm to={to} browser={browser} fields={fields}>
        <ActionCheckboxes disclosure={disclosure} legend="Tick what it should not get" markNew />
        {/* The note is one line, since a line break counts once against maxlength but is sent as two characters. */}
        {revises && (
          <>
            <label for="note">Note to the agent (optional)</label>
            <input id="note" name="note" maxlength={LONGEST_NOTE} autocomplete="off" />
          </>
        )}
        <div class="buttons">
          <Link to={back} class="button">
            Cancel
          </Link>
          <button type="submit" name="decision" value="clarify" class="primary">
            {revises ? 'Send back' : 'Strike out'}
          </button>
        </div>
      </PostForm>
    </section>
  );
}
