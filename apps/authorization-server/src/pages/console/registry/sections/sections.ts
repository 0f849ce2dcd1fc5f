import type { EntryKind, Owner } from '@missionbound/core';
import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { PATHS } from '../../../../settings/paths.js';
import { withQuery } from '../../../parts/addresses.js';
import type { SentForm } from '../../routes/console-form.js';

/** The pages of one kind of entry, and what they call it. */
export interface Section {
  kind: EntryKind;
  path: string;
  title: string;
  noun: string;
  /** The heading of the form that adds one. */
  add: string;
  about: string;
  /** Who can own such an entry. */
  owners: Owner[];
  /** Shown under the list. */
  footnote?: string;
}

export const SECTIONS: Record<EntryKind, Section> = {
  client: {
    kind: 'client',
    path: PATHS.agents,
    title: 'Agents',
    noun: 'client',
    add: 'Add an agent',
    about: 'The agents that may propose Missions, and the other clients of this server.',
    owners: ['api', 'file'],
  },
  resource: {
    kind: 'resource',
    path: PATHS.apis,
    title: 'APIs',
    noun: 'API',
    add: 'Register an API',
    about: 'Where agents act, and the actions that each API offers.',
    owners: ['api', 'file'],
  },
  object: {
    kind: 'object',
    path: PATHS.objects,
    title: 'Objects',
    noun: 'object',
    add: 'Add an object',
    about: 'What an agent can ask for by name, and the access that each name stands for.',
    owners: ['api', 'file'],
  },
  user: {
    kind: 'user',
    path: PATHS.people,
    title: 'People',
    noun: 'account',
    add: 'Add a person',
    about: 'Local accounts, and everyone who is known from SCIM or an identity provider.',
    owners: ['api', 'file', 'scim', 'provider'],
  },
  group: {
    kind: 'group',
    path: PATHS.groups,
    title: 'Groups',
    noun: 'group',
    add: 'Add a group',
    about: 'An object can be limited to groups, and a rule can name the group that approves.',
    owners: ['api', 'scim'],
    footnote:
      'A name that only accounts or an identity provider use works as a group too, and is not listed here.',
  },
  rule: {
    kind: 'rule',
    path: PATHS.rules,
    title: 'Rules',
    noun: 'rule',
    add: 'Add a rule',
    about: 'Who must approve a Mission besides its user, and what is approved with nobody asked.',
    owners: ['api', 'file'],
    footnote:
      'A settings file’s rules come first. Of those that go only by agent and purpose, the first that matches applies. Every other rule that matches applies as well, and none can take away an approval that another asks for. Each approval must come from a different person.',
  },
};

export const SECTION_PATHS = Object.values(SECTIONS).map(({ path }) => path);

/** The id is in the query, because a proxy may rewrite a `/` or a `%` in a path. */
export function entryPath({ kind, id }: { kind: EntryKind; id: string }, page = 'show'): string {
  return withQuery(`${SECTIONS[kind].path}/${page}`, { id });
}

export function sectionAt(route = ''): Section {
  const section = Object.values(SECTIONS).find(({ path }) => route.startsWith(path));
  if (!section) throw new Error(`No section has the route ${route}`);
  return section;
}

/** For a form that is posted to the path of its own page. */
export function ownPage({ route, form }: SentForm): string {
  return withQuery(route, { id: form.get('id') });
}

/** For a form that is on its entry's page. */
export function entryPage({ route, form }: SentForm): string {
  return entryPath({ kind: sectionAt(route).kind, id: form.get('id') ?? '' });
}

/** Injects the `Section` that the route belongs to. */
export const InSection = createParamDecorator((_: unknown, context: ExecutionContext) =>
  sectionAt(context.switchToHttp().getRequest<FastifyRequest>().routeOptions.url),
);
