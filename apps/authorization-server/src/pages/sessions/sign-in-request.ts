import { parseIJson, parseShape } from '@missionbound/core';
import type { RequestParameters } from '@missionbound/oauth';
import { z } from 'zod';
import { PATHS } from '../../settings/paths.js';
import type { SignInRequirement } from './sign-in-requirement.js';

/**
 * Why someone is signing in. It travels in forms, where its user can change it, so it only picks
 * the pages. The page at `returnTo` judges the session by itself.
 */
export interface SignInRequest extends SignInRequirement {
  returnTo: string;
  /** Unknown in the console, where no client tells it. */
  tenant?: string;
  /** The agent that waits for a decision in the console, by the name that people are shown. */
  asker?: string;
  login_hint?: string;
  select_account?: boolean;
}

const DETAILS_FIELD = 'errand';
const detailsSchema = z.object({
  tenant: z.string().optional(),
  asker: z.string().optional(),
  acr_values: z.array(z.string()).optional(),
  signed_in_after: z.int().optional(),
  login_hint: z.string().optional(),
  select_account: z.boolean().optional(),
});

/** In base64url, which a script can lift out of the page without undoing HTML escapes. */
export function signInFieldsOf({ returnTo, ...details }: SignInRequest): Record<string, string> {
  return {
    return_to: returnTo,
    [DETAILS_FIELD]: Buffer.from(JSON.stringify(details)).toString('base64url'),
  };
}

export function signInRequestIn(form: RequestParameters): SignInRequest {
  const json = Buffer.from(form.get(DETAILS_FIELD) ?? '', 'base64url').toString();
  const details = parseIJson(json || '{}', DETAILS_FIELD);
  return { ...parseShape(detailsSchema, details, DETAILS_FIELD), returnTo: returnPathOf(form) };
}

/** A path under the issuer, so that the form cannot be made to redirect elsewhere. */
export function returnPathOf(form: RequestParameters): string {
  const path = form.get('return_to') ?? '';
  return /^(\/[\w-]+)+(\?[\w%=&.*+-]*)?$/.test(path) ? path : PATHS.missions;
}

/** Names, in a return path, a form that the console keeps until its sender has signed in. */
export const KEPT_FORM_PARAMETER = 'unsent';

export function hasKeptForm({ returnTo }: SignInRequest): boolean {
  return new URLSearchParams(returnTo.split('?')[1]).has(KEPT_FORM_PARAMETER);
}

/** The client that waits for this browser to come back, if one does. */
export function waitingClientOf({ returnTo }: SignInRequest): string | undefined {
  const [path, query] = returnTo.split('?');
  return (path === PATHS.authorize && new URLSearchParams(query).get('client_id')) || undefined;
}

/**
 * The ways in which a sign-in ends without success, as the client is told. None is `access_denied`,
 * which a client takes for the user's answer to its request.
 */
export const FAILURES = {
  login_required: 'The user could not sign in, and has not decided on the request',
  unmet_authentication_requirements: 'The sign-in cannot meet what this request demands',
};
export type Failure = keyof typeof FAILURES;
const FAILURE_PARAMETER = 'sign_in_failed';

/** The authorize page passes this on to the client. */
export function failurePathOf(signInRequest: SignInRequest, failure: Failure): string | undefined {
  return (
    waitingClientOf(signInRequest) && `${signInRequest.returnTo}&${FAILURE_PARAMETER}=${failure}`
  );
}

export function failureIn(query: RequestParameters): Failure | undefined {
  const code = query.get(FAILURE_PARAMETER);
  return isFailure(code) ? code : undefined;
}

function isFailure(code: string | undefined): code is Failure {
  return code !== undefined && Object.hasOwn(FAILURES, code);
}
