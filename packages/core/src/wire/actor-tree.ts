import type { ActorRecord } from './actors.js';

export interface ActorNode extends ActorRecord {
  /**
   * The `sub` of a sub-agent or a service. Another party chose it, so show it as untrusted text.
   */
  name: string | undefined;
  children: ActorNode[];
}

/**
 * Puts each actor under the one that passed it the authority, in the order given. None is left out.
 */
export function actorTree(records: readonly ActorRecord[]): ActorNode[] {
  const roots: ActorNode[] = [];
  // Only an earlier record can be a parent, so no answer can make a cycle.
  const places = new Map<string, ActorNode>();
  for (const record of records) {
    const { actor, parent, delegated_by, act_chain_digest, jkt } = record;
    const name = typeof actor?.sub === 'string' ? actor.sub : undefined;
    const node: ActorNode = { ...record, name, children: [] };
    (places.get(parent ?? delegated_by ?? '')?.children ?? roots).push(node);
    if (!places.has(act_chain_digest ?? jkt)) places.set(act_chain_digest ?? jkt, node);
  }
  return roots;
}

/** The nodes and all below them, each before its children. */
export function actorsIn(nodes: readonly ActorNode[]): ActorNode[] {
  return nodes.flatMap((node) => [node, ...actorsIn(node.children)]);
}
