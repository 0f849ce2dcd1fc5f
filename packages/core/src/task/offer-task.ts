import { splitByAction } from '../authority/change.js';
import { resolveTarget } from '../authority/target.js';
import { DEFAULT_CONSTRAINTS } from '../authority/vocabulary.js';
import { isBoundKey } from '../bounds/keys.js';
import type { Catalog } from '../catalog/catalog.js';
import { restraintOn } from '../catalog/destinations.js';
import { isOpenTo } from '../catalog/objects.js';
import { isWithinPurpose, registeredGrants } from '../catalog/offers.js';
import type { MissionPolicy } from '../catalog/registration.js';
import type { CatalogResource } from '../catalog/schema.js';
import { describePermission } from '../disclosure/disclosure.js';
import { quote, Refusal } from '../input/refusal.js';
import { ownMember } from '../json/json.js';
import { addDuration } from '../time/duration.js';
import { MARKS } from '../values/marks.js';
import type { OfferedTool, TaskOffer, TaskRequest, ToolSource } from './task-offer.js';

const MOST_TOOLS = 200;
const MOST_SOURCES = 20;
const DURATIONS = ['PT1H', 'PT8H', 'P1D', 'P7D', 'P30D'];

export interface TaskAsker extends TaskRequest {
  policy: MissionPolicy;
  /** The authorization server that would issue the tokens. */
  issuer: string;
  /** The person's groups. Until someone has signed in, every object counts. */
  groups?: readonly string[];
}

/** What the catalog, the client's policy and the person's groups leave to choose from. */
export function offerTask(asker: TaskAsker, catalog: Catalog): TaskOffer {
  const { policy, scope = [] } = asker;
  const named = [...new Set(asker.resources?.map((uri) => requireUsable(uri, asker, catalog)))];
  const apis =
    named.length > 0 ? named : catalog.config.resources.filter((api) => !whyNoToken(api, asker));
  const all = toolsOf(sourcesAt(apis, asker, catalog), catalog);
  // Stock clients send scopes that mean nothing here, so only those that name a tool narrow.
  const scoped = all.filter(({ action }) => scope.includes(action));
  const wanted = scoped.length > 0 ? scoped : all;
  const tools = wanted.slice(0, MOST_TOOLS);
  const used = new Set(
    tools.flatMap(({ sources }) => sources.map(({ detail }) => detail.resource)),
  );
  return {
    resources: named.map(({ resource }) => resource),
    one_api: named.length === 0 && !asker.has_key && used.size > 1,
    tools,
    left_out: wanted.length - tools.length,
    limits: apis.filter((api) => used.has(api.resource)).flatMap((api) => limitsOf(api, catalog)),
    purposes: requiredPurposes(policy, catalog).map(({ purpose, name }) => ({ purpose, name })),
    durations: durationsWithin(catalog.config.max_lifetime, policy.max_lifetime),
  };
}

function requireUsable(uri: string, asker: TaskAsker, catalog: Catalog): CatalogResource {
  const known = catalog.config.resources.map(({ resource }) => resource);
  const api = catalog.resource(resolveTarget(uri, known) ?? uri);
  const fault = api ? whyNoToken(api, asker) : 'is not known here';
  if (api && !fault) return api;
  throw new Refusal('invalid_target', `The resource ${quote(uri)} ${fault}`);
}

function whyNoToken(api: CatalogResource, { issuer, has_key }: TaskAsker): string | undefined {
  if (!api.authorization_servers.includes(issuer)) return 'takes no tokens from this server';
  if (api.bearer_tokens || has_key) return undefined;
  return 'takes no Bearer tokens, and the request names no key in dpop_jkt';
}

function requiredPurposes({ purpose_required, purposes }: MissionPolicy, catalog: Catalog) {
  return purpose_required ? purposes.flatMap((uri) => catalog.purpose(uri) ?? []) : [];
}

function sourcesAt(apis: CatalogResource[], { policy, groups }: TaskAsker, catalog: Catalog) {
  const purposes = policy.purpose_required ? requiredPurposes(policy, catalog) : [undefined];
  const resources = new Set(apis.map(({ resource }) => resource));
  return catalog.config.objects
    .filter((object) => !groups || isOpenTo(object, groups))
    .filter((object) => purposes.some((purpose) => isWithinPurpose(object, purpose, catalog)))
    .flatMap((object) =>
      splitByAction(registeredGrants(object, policy))
        .filter(({ resource }) => resources.has(resource))
        .map((detail): ToolSource => {
          const [action = ''] = detail.actions;
          const { name: api, limits } = describePermission(detail, catalog);
          const budget = catalog.budgetPolicy(detail.resource, action);
          const spending = catalog.isSpending(detail.resource, action);
          const [name = ''] = object.names;
          const isEffect = catalog.marksOf(detail.resource, action).includes('outside_effect');
          const call_approval = catalog.callApproval(detail.resource, action);
          return {
            object: name,
            api,
            detail,
            limits,
            spending,
            ...(budget && { budget }),
            ...(isEffect && { restraint: restraintOn(detail, action, catalog) }),
            ...(call_approval && { call_approval }),
            ...(catalog.pinsTools(detail.resource) && { pins_tools: true }),
          };
        }),
    );
}

/** Two APIs may share an action's name. It then counts as reading only if both say so. */
function toolsOf(all: ToolSource[], catalog: Catalog): OfferedTool[] {
  return [...Map.groupBy(all, ({ detail }) => detail.actions[0] ?? '')].map(([action, found]) => {
    const sources = found.slice(0, MOST_SOURCES);
    const apis = sources.flatMap(({ detail }) => catalog.resource(detail.resource) ?? []);
    const marks = MARKS.filter((mark) =>
      apis.some(({ resource }) => catalog.marksOf(resource, action).includes(mark)),
    );
    return {
      action,
      wording: [...new Set(apis.map(({ actions }) => ownMember(actions, action)))].join(' / '),
      read_only: apis.every(({ read_only }) => read_only?.includes(action)),
      counted: apis.every(({ enforces }) => enforces.includes('max_calls')),
      ...(marks.length > 0 && { marks }),
      sources,
    };
  });
}

function limitsOf({ resource, name, enforces }: CatalogResource, { config }: Catalog) {
  const defined = { ...DEFAULT_CONSTRAINTS, ...config.constraints };
  return enforces
    .filter((key) => !isBoundKey(key))
    .map((key) => {
      const narrowing = ownMember(defined, key)?.narrowing ?? 'exact';
      return { resource, api: name, key, narrowing };
    });
}

function durationsWithin(catalogs: string, clients = catalogs): string[] {
  const lengthOf = (duration: string) => addDuration(new Date(0), duration).getTime();
  const longest = lengthOf(clients) < lengthOf(catalogs) ? clients : catalogs;
  return [...DURATIONS.filter((duration) => lengthOf(duration) < lengthOf(longest)), longest];
}
