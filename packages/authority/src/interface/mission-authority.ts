import { jsonObjectSchema } from '@missionbound/core';
import { z } from 'zod';
import type { Call, Operation, Result } from './operations.js';

/** What an authorization server's own metadata needs to know of the catalog. */
export const vocabularyMetadataSchema = z.object({
  scopes_supported: z.array(z.string()),
  authorization_details_types_metadata: jsonObjectSchema,
});
export type VocabularyMetadata = z.infer<typeof vocabularyMetadataSchema>;

/**
 * The state authority, as a projection issuer sees it in either topology. Refusals are thrown as
 * errors that can be passed on to the client, and every call can safely be repeated.
 */
export abstract class MissionAuthority {
  abstract readonly origin: string;

  abstract describe(): Promise<VocabularyMetadata>;

  protected abstract perform<Name extends Operation>(
    operation: Name,
    call: Call<Name>,
  ): Promise<Result<Name>>;

  /** Derives authority from an intent, and holds the Mission in `pending_approval`. */
  propose(call: Call<'propose'>): Promise<Result<'propose'>> {
    return this.perform('propose', call);
  }

  /** Says until when a proposal's client can collect the outcome. After that it counts as gone. */
  keepWaiting(call: Call<'keepWaiting'>): Promise<Result<'keepWaiting'>> {
    return this.perform('keepWaiting', call);
  }

  /** Takes a client's proposal back, unless another request waits for the same. */
  withdraw(call: Call<'withdraw'>): Promise<Result<'withdraw'>> {
    return this.perform('withdraw', call);
  }

  /** Reports a user's or an administrator's decision, with the hash of the disclosure that was shown. */
  decide(call: Call<'decide'>): Promise<Result<'decide'>> {
    return this.perform('decide', call);
  }

  /** The gate. Nothing may be signed under a Mission but what this returns. */
  derive(call: Call<'derive'>): Promise<Result<'derive'>> {
    return this.perform('derive', call);
  }

  /** The state as it is now, or `null` for an id that does not resolve. */
  inspect(call: Call<'inspect'>): Promise<Result<'inspect'>> {
    return this.perform('inspect', call);
  }

  /** The actor chain that has a digest. Check it against the token that named it. */
  chain(call: Call<'chain'>): Promise<Result<'chain'>> {
    return this.perform('chain', call);
  }

  /** Every key that has held the tokens of a Mission's lineage. */
  actors(call: Call<'actors'>): Promise<Result<'actors'>> {
    return this.perform('actors', call);
  }

  /** Takes a key, and all that came from it, out of a Mission's lineage. */
  evict(call: Call<'evict'>): Promise<Result<'evict'>> {
    return this.perform('evict', call);
  }

  /** The whole record, with the disclosure to show. */
  read(call: Call<'read'>): Promise<Result<'read'>> {
    return this.perform('read', call);
  }

  /** The Missions that a person reaches, newest first. */
  list(call: Call<'list'>): Promise<Result<'list'>> {
    return this.perform('list', call);
  }

  count(call: Call<'count'>): Promise<Result<'count'>> {
    return this.perform('count', call);
  }

  /** A Mission with its predecessors, its successors and their proposals, oldest first. */
  lineage(call: Call<'lineage'>): Promise<Result<'lineage'>> {
    return this.perform('lineage', call);
  }

  /** The audit logs of a Mission's whole lineage as one, newest first. */
  timeline(call: Call<'timeline'>): Promise<Result<'timeline'>> {
    return this.perform('timeline', call);
  }

  /** How much of its bounds a Mission's lineage has used, and the latest decisions under it. */
  usage(call: Call<'usage'>): Promise<Result<'usage'>> {
    return this.perform('usage', call);
  }

  /** Gives the Mission that was moved, which is the latest successor of the one named. */
  move(call: Call<'move'>): Promise<Result<'move'>> {
    return this.perform('move', call);
  }

  /** Replaces a Mission with a narrower successor. */
  contract(call: Call<'contract'>): Promise<Result<'contract'>> {
    return this.perform('contract', call);
  }

  /** Stops a page of one user's or client's Missions and proposals. Repeat it while any remain. */
  stop(call: Call<'stop'>): Promise<Result<'stop'>> {
    return this.perform('stop', call);
  }

  /** The identifiers of the AAuth agents that have had a Mission in a tenant, up to 500. */
  aauthAgents(call: Call<'aauthAgents'>): Promise<Result<'aauthAgents'>> {
    return this.perform('aauthAgents', call);
  }

  /** How long an AAuth token can outlast a stop, or `null` if a Person Server has not said. */
  aauthTokenSeconds(call: Call<'aauthTokenSeconds'>): Promise<Result<'aauthTokenSeconds'>> {
    return this.perform('aauthTokenSeconds', call);
  }

  /** Adds what an AAuth agent asks or reports to its running Mission's log, and names that Mission. */
  logActivity(call: Call<'logActivity'>): Promise<Result<'logActivity'>> {
    return this.perform('logActivity', call);
  }

  /** Puts an AAuth agent's proposal, or a prompt, before its person. */
  openInteraction(call: Call<'openInteraction'>): Promise<Result<'openInteraction'>> {
    return this.perform('openInteraction', call);
  }

  /** How it stands, after the agent's answer or withdrawal if there is one. */
  followInteraction(call: Call<'followInteraction'>): Promise<Result<'followInteraction'>> {
    return this.perform('followInteraction', call);
  }

  /** Uses an interaction code up, and gives what it leads to. */
  enterCode(call: Call<'enterCode'>): Promise<Result<'enterCode'>> {
    return this.perform('enterCode', call);
  }

  /** What AAuth agents ask of a person, newest first. */
  interactions(call: Call<'interactions'>): Promise<Result<'interactions'>> {
    return this.perform('interactions', call);
  }

  /** A person's answer to a prompt, or their question about any interaction. */
  answerInteraction(call: Call<'answerInteraction'>): Promise<Result<'answerInteraction'>> {
    return this.perform('answerInteraction', call);
  }
}
