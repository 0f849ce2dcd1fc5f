import type { Page } from '@missionbound/authority-client';
import {
  CHECKPOINT_JWT_TYPE,
  type ConsistencyProof,
  consistencyRanges,
  type InclusionProof,
  inclusionRanges,
  type ServedLeaf,
} from '@missionbound/core';
import { Clock, notFound, OAuthError } from '@missionbound/oauth';
import { KeyRing } from '@missionbound/platform';
import { Injectable } from '@nestjs/common';
import type { MissionFilter } from '../../model/mission/mission-filter.js';
import { Registry } from '../../registry/registry.js';
import { type Tree, TreeStore } from './tree-store.js';

const PAGE_SIZE = 1000;

function requireWithin(name: string, value: number, limit: string, most: number): void {
  if (value <= most) return;
  throw new OAuthError('invalid_request', `${name} is ${value}, but ${limit} is ${most}`);
}

/** Serves a tenant's checkpoints, leaves and proofs. */
@Injectable()
export class MerkleLog {
  constructor(
    private readonly trees: TreeStore,
    private readonly registry: Registry,
    private readonly keys: KeyRing,
    private readonly clock: Clock,
  ) {}

  async checkpoint(filter: MissionFilter): Promise<string> {
    const { tenant, size } = await this.treeFor(filter);
    const [root_hash] = await this.trees.hashRanges(tenant, [{ start: 0, end: size }]);
    const claims = { iat: this.clock.seconds(), tenant, tree_size: size, root_hash };
    return this.keys.sign(CHECKPOINT_JWT_TYPE, claims);
  }

  async leaves(filter: MissionFilter, start = 0): Promise<Page<ServedLeaf>> {
    const { tenant, size } = await this.treeFor(filter);
    requireWithin('cursor', start, "the tree's size", size);
    const end = Math.min(start + PAGE_SIZE, size);
    const items = await this.trees.leaves(tenant, { start, end });
    return { items, next_cursor: end < size ? String(end) : null };
  }

  /** Proves the leaf at an index, or the latest leaf of a Mission, which may have been removed. */
  async inclusion(
    filter: MissionFilter,
    which: number | string,
    tree_size: number,
  ): Promise<InclusionProof> {
    const { tenant, size } = await this.treeFor(filter);
    requireWithin('tree_size', tree_size, "the tree's size", size);
    const [leaf] =
      typeof which === 'string'
        ? [await this.trees.latestLeaf(tenant, which, tree_size)]
        : await this.trees.leaves(tenant, { start: which, end: Math.min(which + 1, tree_size) });
    if (!leaf) throw notFound(`There is no such leaf among the first ${tree_size}`);
    const path = await this.trees.hashRanges(tenant, inclusionRanges(leaf.index, tree_size));
    return { ...leaf, tree_size, path };
  }

  async consistency(
    filter: MissionFilter,
    first: number,
    second: number,
  ): Promise<ConsistencyProof> {
    const { tenant, size } = await this.treeFor(filter);
    requireWithin('second', second, "the tree's size", size);
    requireWithin('first', first, 'second', second);
    const path = await this.trees.hashRanges(tenant, consistencyRanges(first, second));
    return { first, second, path };
  }

  private async treeFor({ tenant, issuer }: MissionFilter): Promise<Tree> {
    if (!this.registry.settings.merkle_log.tenants.includes(tenant)) {
      throw notFound('This tenant has no Merkle log. The setting merkle_log.tenants turns it on.');
    }
    const tree = await this.trees.read(tenant);
    // A tree cannot be checked in part, so its reader has to reach every Mission in it.
    if (issuer === undefined || tree.issuers.every((one) => one === issuer)) return tree;
    throw new OAuthError(
      'access_denied',
      "The Merkle log covers other servers' Missions, so it needs operator_reach: tenant",
      { status: 403 },
    );
  }
}
