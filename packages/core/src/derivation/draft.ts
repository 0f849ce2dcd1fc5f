import type { AuthorizationDetail } from '../authority/detail.js';
import type { Notice } from '../disclosure/disclosure.js';

/** An entry of authority, and the intent's names for the one object that it came from. */
export interface DraftEntry {
  names: readonly string[];
  detail: AuthorizationDetail;
}

/** The authority so far. Each step of the derivation takes one draft and narrows it to the next. */
export interface Draft {
  entries: DraftEntry[];
  notices: Notice[];
}
