import { isJsonObject, type JsonObject, quote } from '@missionbound/core';
import { type Clock, OAuthError } from '@missionbound/oauth';
import type { Caller, Operation } from '@missionbound/resource';
import { holdsAction, holdsOperation } from '@missionbound/resource/mcp/parts';
import type { Endpoint } from '../../protection/endpoints.js';
import { type CompiledRule, compileRule } from '../../rules/compile-rule.js';
import type { McpEndpointSettings, NamedRule, ResourceRule } from '../../settings/mcp.js';
import type { CallOptions, Upstream } from '../../upstreams/upstream.js';

/** An endpoint with its upstreams, by their names. */
export interface Joined extends Endpoint<McpEndpointSettings> {
  upstreams: ReadonlyMap<string, Upstream>;
  clock: Clock;
}

/** What a rule opens to clients. */
export interface Offer<Settings> {
  settings: Settings;
  rule: CompiledRule;
  upstream: Upstream;
}

/** A tool or a prompt. */
export interface NamedOffer extends Offer<NamedRule> {
  /** What clients call it. */
  name: string;
  upstreamName: string;
}

/** A request that is ready to be judged. `send` holds the very values that `operation` came from. */
export interface Prepared<Result> {
  operation: Operation;
  send(options: CallOptions & { caller: Caller }): Promise<Result>;
}

export function offerOf<Settings extends NamedRule | ResourceRule>(
  { upstreams, settings: { constraints } }: Joined,
  settings: Settings,
): Offer<Settings> {
  const [only = ''] = upstreams.keys();
  const upstream = upstreams.get(settings.upstream ?? only);
  if (!upstream) throw new TypeError(`The rule for ${quote(settings.action)} has no upstream`);
  return { settings, rule: compileRule(settings, constraints), upstream };
}

export function namedOffersOf(joined: Joined, rules: Record<string, NamedRule>) {
  return new Map(
    Object.entries(rules).map(([name, rule]): [string, NamedOffer] => [
      name,
      { ...offerOf(joined, rule), name, upstreamName: rule.name ?? name },
    ]),
  );
}

export function holds({ resource }: Joined, caller: Caller, action: string): boolean {
  return holdsAction(caller, resource.metadata.resource, action);
}

/** Whether the token's own limits admit an operation. It permits nothing, and counts nothing. */
export function admits({ resource, settings }: Joined, caller: Caller, operation: Operation) {
  const rules = { resource: resource.metadata.resource, constraints: settings.constraints };
  return holdsOperation(caller, rules, operation);
}

export function notOffered(kind: 'tool' | 'prompt' | 'resource', name: string): OAuthError {
  const reason = `No rule opens the ${kind} ${quote(name)}, so no Mission can allow it`;
  return new OAuthError('access_denied', reason, {
    status: 403,
    members: kind === 'resource' ? { uri: name } : {},
  });
}

export function argumentsOf(sent: unknown = {}): JsonObject {
  if (isJsonObject(sent)) return sent;
  throw new OAuthError('invalid_request', 'The arguments must be an object');
}
