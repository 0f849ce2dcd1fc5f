import { type JsonObject, quote } from '@missionbound/core';
import { flattenChain, type IdJagClaims } from '@missionbound/oauth';
import { type ActorRules } from '../settings/actor-rules.js';

/** Why a resource's rules refuse a grant's actor chain, or `undefined` if they allow it. */
export function objectionToActors(
  { max_depth, allowed, denied }: ActorRules,
  grant: Pick<IdJagClaims, 'iss' | 'act' | 'act_chain_digest'>,
): string | undefined {
  if (grant.act_chain_digest !== undefined) return 'cannot judge a chain by its digest';
  const actors = flattenChain(grant.act);
  if (actors.length > max_depth) return `allows at most ${max_depth} actors in a chain`;

  const matches = ({ iss = grant.iss, sub }: JsonObject, patterns: ActorRules['denied']) =>
    patterns.some((pattern) => pattern.iss === iss && (pattern.sub ?? sub) === sub);
  const barred = actors.find(
    (actor) => matches(actor, denied) || (allowed && !matches(actor, allowed)),
  );
  return barred && `does not allow the actor ${quote(String(barred.sub))}`;
}
