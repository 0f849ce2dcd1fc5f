import { expect, it } from 'vitest';
import { Catalog } from '../catalog/catalog.js';
import { catalogShapeSchema } from '../catalog/schema.js';
import { additionForCall, grantableActions } from './call-addition.js';

const resource = 'https://files.example';
const object = (action, more = {}) => ({
  names: [action],
  grants: [{ resource, actions: [action], constraints: { path: '/projects' } }],
  ...more,
});
const catalog = new Catalog(
  catalogShapeSchema.parse({
    version: '1',
    constraints: { path: { narrowing: 'folder' }, to: { narrowing: 'host' } },
    resources: [
      {
        resource,
        name: 'Files',
        authorization_servers: ['https://as.example'],
        actions: { read: 'Read', write: 'Write', purge: 'Purge' },
        enforces: ['path', 'to'],
      },
    ],
    objects: [object('read'), object('write'), object('purge', { groups: ['staff'] })],
  }),
);
const limits = { path: '/projects/a', to: 'example.com' };
const current = {
  intent: { objects: ['read'], constraints: [] },
  authorization_details: [
    { type: 'resource_access', resource, actions: ['read'], constraints: limits },
  ],
};
const mission = {
  resource,
  current,
  first: current,
  registration: { purposes: [] },
  groups: [],
  catalog,
};
const inside = { path: '/projects/a/x', to: 'a@example.com' };

it.each([
  ['write', inside, limits],
  ['read', { ...inside, path: '/projects/b/x' }, { ...limits, path: '/projects/b/x' }],
  ['read', { ...inside, path: '/projects/b/x.md' }, { ...limits, path: '/projects/b' }],
  ['read', { ...inside, path: '/projects/x.md' }, { ...limits, path: '/projects/x.md' }],
  ['read', { ...inside, path: '/projects/b/.env' }, { ...limits, path: '/projects/b/.env' }],
  [
    'read',
    { ...inside, path: ['/projects/b/x.md', '/projects/b/y.md', '/projects/c'] },
    { ...limits, path: ['/projects/b', '/projects/c'] },
  ],
  ['read', { ...inside, to: 'a@other.example' }, { ...limits, to: ['other.example'] }],
  ['read', inside, undefined],
  ['read', { ...inside, path: '/etc' }, undefined],
  ['read', { ...inside, path: '/projects/a/../b' }, undefined],
  ['write', { path: inside.path }, undefined],
  ['purge', inside, undefined],
])('a call to %s with %j adds the limits %j', (action, facts, constraints) => {
  const addition = additionForCall(mission, { action, facts, usage: { calls: 1 } });
  expect(addition?.entries).toEqual(
    constraints && [{ type: 'resource_access', resource, actions: [action], constraints }],
  );
});

it("offers no action that the user's groups rule out", () => {
  expect(grantableActions(mission)).toEqual(['read', 'write']);
  expect(grantableActions({ ...mission, groups: ['staff'] })).toContain('purge');
});
