import { sha256 } from '@missionbound/core';
import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { PATHS } from '../../settings/paths.js';
import type { User } from '../../settings/user.js';
import { CSRF_FIELD, Visit } from '../sessions/browser.js';
import { refill, Submitted } from './refill.js';

/** The path of the issuer, which every link starts with. */
export const BasePath = createContext('');

/** Lets a page add to the addresses of all its links and forms. */
export const RewriteLink = createContext((path: string) => path);

export function useLink(path: string): string {
  return useContext(BasePath) + useContext(RewriteLink)(path);
}

interface LinkProps {
  to: string;
  class?: string;
  'aria-current'?: 'page';
  'aria-describedby'?: string;
  children: ComponentChildren;
}

/** A link to one of our own pages. */
export function Link({ to, ...rest }: LinkProps): VNode {
  return <a href={useLink(to)} {...rest} />;
}

interface LayoutProps {
  title: string;
  narrow?: boolean;
  wide?: boolean;
  /** Its buttons take no click for a moment, since that may be the rest of a double click. */
  settling?: boolean;
  navigation?: ComponentChildren;
  /** Shown at the right of the top bar. */
  aside?: ComponentChildren;
  children: ComponentChildren;
}

export function Layout(props: LayoutProps): VNode {
  const { title, narrow, wide, settling, navigation, aside, children } = props;
  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{`${title} · Missionbound`}</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href={useLink(PATHS.stylesheet)} />
      </head>
      <body class={settling ? 'settling' : undefined}>
        {navigation && (
          <a class="skip" href="#content">
            Skip to the content
          </a>
        )}
        <header class="bar">
          <Link class="brand" to={PATHS.missions}>
            Missionbound
          </Link>
          {navigation}
          {aside}
        </header>
        <main id="content" class={narrow ? 'narrow' : wide ? 'wide' : undefined}>
          {children}
        </main>
      </body>
    </html>
  );
}

export const FORM_FIELD = 'form_id';
export const ACCOUNT_FIELD = 'account_id';

/** Tells a form from the others on its page, and is the same each time that it is drawn. */
export function formIdOf(to: string, fields: Record<string, string> = {}): string {
  return sha256(JSON.stringify([to, fields])).slice(0, 16);
}

export function accountIdOf({ sub }: User): string {
  return sha256(`account.${sub}`).slice(0, 22);
}

interface PostFormProps {
  to: string;
  visit: Visit;
  /** Hidden fields that say what the form acts on. */
  fields?: Record<string, string>;
  /** Hidden fields that only say how to show the result. */
  view?: Record<string, string>;
  id?: string;
  class?: string;
  children: ComponentChildren;
}

/** The only kind of form that changes anything, so that none can forget its CSRF token. */
export function PostForm({ to, visit, fields, view, children, ...rest }: PostFormProps): VNode {
  const formId = formIdOf(to, fields);
  const submission = useContext(Submitted);
  const hidden = {
    ...fields,
    ...view,
    [CSRF_FIELD]: visit.csrfToken,
    [FORM_FIELD]: formId,
    ...(visit.signedIn && { [ACCOUNT_FIELD]: accountIdOf(visit.signedIn.user) }),
  };
  return (
    <form method="post" action={useLink(to)} {...rest}>
      {Object.entries(hidden).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      {submission?.form.get(FORM_FIELD) === formId ? refill(children, submission) : children}
    </form>
  );
}
