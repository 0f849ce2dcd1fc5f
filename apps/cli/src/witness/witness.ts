import { existsSync } from 'node:fs';
import { Frontier, type MerkleLeaf } from '@missionbound/core';
import type { TrustedKey } from '../audit/trusted-keys.js';
import type { MerkleLogApi } from '../mission-api/merkle-log-api.js';
import type { MissionApi } from '../mission-api/mission-api.js';
import { Alarm } from './alarm.js';
import { ChainChecks } from './chain-checks.js';
import { type Checkpoint, openCheckpoint, recallCheckpoint } from './checkpoints.js';
import { mergeHeads } from './merge-heads.js';
import { WatchedTree } from './watched-tree.js';
import {
  openWitnessFile,
  type WitnessedHead,
  type WitnessState,
  writeWitnessFile,
} from './witness-file.js';

interface WitnessSources {
  tree: MerkleLogApi;
  missions: MissionApi;
  /** The keys that the server publishes now, with all that it was seen to publish before. */
  keys(): Promise<TrustedKey[]>;
}

export interface RoundReport {
  checkpoint: Checkpoint;
  leaves: number;
  records: number;
  /** Set if there was no file, so that nothing earlier was held against the server. */
  isFirst: boolean;
}

/** Follows a tenant's Merkle log, and keeps in a file what the server may no longer go back on. */
export class Witness {
  /** The checkpoint that the last round ended on, or had come to when it failed. */
  get checkpoint(): Checkpoint | undefined {
    return this.tree?.checkpoint;
  }
  private tree: WatchedTree | undefined;

  /** `batch` is how many leaves are held in memory, and how many go into one write of the file. */
  constructor(
    private readonly file: string,
    private readonly sources: WitnessSources,
    private readonly onRemoval: (head: WitnessedHead) => void,
    private readonly batch = 20_000,
  ) {}

  /** Takes in every new leaf. With `full`, it also reads all the earlier leaves and logs again. */
  async round(full = false): Promise<RoundReport> {
    const isFirst = !existsSync(this.file);
    if (isFirst) await this.begin();
    const state = await this.storedState();
    const held = recallCheckpoint(state.checkpoint);
    const tree = new WatchedTree(this.sources.tree, () => this.fetchCheckpoint(), held);
    this.tree = tree;
    await tree.advance();

    const checks = new ChainChecks(this.sources.missions, tree);
    const end = tree.checkpoint.tree_size;
    try {
      if (full) await this.recheck(tree, checks);
      await this.catchUp(state, end, tree, checks);
    } catch (error) {
      // An outage must not hide the faults that were found before it.
      if (!(error instanceof Alarm)) checks.conclude();
      throw error;
    }
    const { checkpoint } = tree;
    return { checkpoint, leaves: end - state.leaves, records: checks.records, isFirst };
  }

  private async catchUp(from: WitnessState, end: number, tree: WatchedTree, checks: ChainChecks) {
    let state = from;
    while (state.leaves < end) {
      const frontier = new Frontier(state.leaves, state.frontier);
      const leaves = await tree.read(frontier, Math.min(state.leaves + this.batch, end));
      const checkpoint = tree.checkpoint.jwt;
      const next = { checkpoint, leaves: frontier.size, frontier: frontier.hashes };
      await this.takeIn(state, next, leaves, checks);
      state = next;
    }
    // A removal may have been excused by a later checkpoint, to which the server must then be held.
    // One with a new key is kept too, since the old key may have been compromised.
    const kept = recallCheckpoint(state.checkpoint);
    if (tree.checkpoint.tree_size > kept.tree_size || tree.checkpoint.kid !== kept.kid) {
      await this.takeIn(state, { ...state, checkpoint: tree.checkpoint.jwt }, [], checks);
    }
  }

  /** A new witness believes the first checkpoint that it is shown. */
  private async begin(): Promise<void> {
    const { jwt } = await this.fetchCheckpoint();
    await writeWitnessFile(this.file, { checkpoint: jwt, leaves: 0, frontier: [] }, []);
  }

  private async storedState(): Promise<WitnessState> {
    await using stored = await openWitnessFile(this.file);
    return stored.state;
  }

  private async fetchCheckpoint(): Promise<Checkpoint> {
    return openCheckpoint(await this.sources.tree.checkpoint(), await this.sources.keys());
  }

  private async takeIn(
    state: WitnessState,
    next: WitnessState,
    leaves: MerkleLeaf[],
    checks: ChainChecks,
  ): Promise<void> {
    await using stored = await openWitnessFile(this.file);
    if (stored.state.checkpoint !== state.checkpoint || stored.state.leaves !== state.leaves) {
      throw new Error(`Another witness is writing ${this.file}. Give each a file of its own.`);
    }
    const removed: WitnessedHead[] = [];
    async function* heads() {
      yield* mergeHeads(stored.heads, leaves, async (...chain) => {
        const head = await checks.extend(...chain);
        if (head.removed) removed.push(head);
        return head;
      });
      checks.conclude();
    }
    await writeWitnessFile(this.file, next, heads());
    for (const head of removed) this.onRemoval(head);
  }

  private async recheck(tree: WatchedTree, checks: ChainChecks): Promise<void> {
    await using stored = await openWitnessFile(this.file);
    const { leaves } = stored.state;
    for (const frontier = new Frontier(); frontier.size < leaves; ) {
      await tree.read(frontier, Math.min(frontier.size + this.batch, leaves));
    }
    for await (const head of stored.heads) await checks.recheck(head);
    checks.conclude();
  }
}
