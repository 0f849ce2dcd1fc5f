import type { MissionReference } from '@missionbound/aauth';
import { z } from 'zod';
import { MissionDeniedError, MissionInactiveError } from '../errors/errors.js';
import { abortable } from '../waiting/abortable.js';
import { type ApprovedBlob, saveApproval, type Tool } from './approval.js';
import type { Handlers, WaitOptions } from './deferred.js';
import { answerIn, MissionTerminatedError, refusalIn } from './errors.js';
import type { Parties } from './parties.js';
import { type AccessOptions, Resource } from './resource.js';

export interface CallOptions extends RequestInit, Handlers, Pick<AccessOptions, 'justification'> {}

/** Something that the agent does itself, with no resource to guard it. */
export interface Action {
  /** Such as a tool's name. */
  action: string;
  description?: string;
  parameters?: Record<string, unknown>;
}

/** An approved mission. It never changes. Its methods are bound, so they can be handed on. */
export interface AAuthMission extends Readonly<MissionReference> {
  /** The description as approved. It and `tools` may differ from what was proposed. */
  readonly description: string;
  readonly tools: readonly Tool[];
  /** A copy of the exact bytes that `s256` is the hash of. */
  readonly blob: Uint8Array;
  /** Like the global `fetch`, signed and authorized. It returns a redirect and never follows it. */
  fetch(input: string | URL | Request, init?: CallOptions): Promise<Response>;
  /** Asks for an auth token now, for later calls. Gives the scopes that were granted. */
  authorize(resource: string, scope: string, options?: AccessOptions): Promise<string[]>;
  /** Returns only if the Person Server grants it. */
  requestPermission(action: Action, options?: WaitOptions): Promise<void>;
  /** Puts what was done in the mission's log. */
  audit(done: Action & { result?: Record<string, unknown> }, options?: WaitOptions): Promise<void>;
  /** Shows the person a summary, and returns once they have accepted it, which ends the mission. */
  complete(summary: string, options?: WaitOptions): Promise<void>;
  /** The state to pass to `agent.resume`. It holds the blob, and no token or key. */
  save(): string;
}

const permissionSchema = z.object({
  permission: z.enum(['granted', 'denied']),
  reason: z.string().optional(),
});

export function createMission(parties: Parties, approval: ApprovedBlob): AAuthMission {
  const { reference, blob, bytes } = approval;
  const { personServer } = parties;
  const server = personServer.id;
  const resources = new Map<string, Resource>();
  let ended: MissionTerminatedError | undefined;

  /**
   * Refuses work once the mission has ended, since a resource would still accept the tokens that
   * are held.
   */
  async function whileActive<T>(work: () => Promise<T>): Promise<T> {
    if (ended) throw ended;
    try {
      return await work();
    } catch (error) {
      if (error instanceof MissionInactiveError && error.server === server) {
        resources.clear();
        if (error instanceof MissionTerminatedError) ended = error;
      }
      throw error;
    }
  }

  function resourceAt(url: string): Resource {
    const peer = parties.resourceAt(url);
    const resource = resources.get(peer.id) ?? new Resource(parties, peer, reference);
    resources.set(peer.id, resource);
    return resource;
  }

  async function post(endpoint: string, members: object, options: WaitOptions = {}) {
    const json = { ...members, mission: reference };
    const response = await parties.post(personServer, endpoint, { json }, parties.waiting(options));
    if (!response.ok) throw await refusalIn(response, server);
    return response;
  }

  const access = (options: AccessOptions = {}): AccessOptions => ({
    ...parties.waiting(options),
    justification: options.justification,
  });

  return {
    ...reference,
    description: blob.description,
    tools: blob.approved_tools,
    get blob() {
      return Uint8Array.from(bytes);
    },
    fetch: (input, init) =>
      whileActive(async () => {
        const request = new Request(input, init);
        const { url, method, headers, signal } = request;
        const resource = resourceAt(url);
        // The body is held in memory, since it is digested and must be sent again after a
        // challenge.
        const body = request.body && new Uint8Array(await abortable(request.arrayBuffer(), signal));
        const signed = { method, headers, body: body ?? undefined };
        return resource.fetch(url, signed, access({ ...init, signal }));
      }),
    authorize: (resource, scope, options) =>
      whileActive(() => resourceAt(resource).authorize(scope, access(options))),
    requestPermission: (action, options) =>
      whileActive(async () => {
        const response = await post('permission_endpoint', action, options);
        const { permission, reason } = await answerIn(response, permissionSchema, server);
        if (permission === 'granted') return;
        throw new MissionDeniedError('denied', reason ?? `${action.action} was denied`, { server });
      }),
    audit: (done, options) =>
      whileActive(async () => {
        await post('audit_endpoint', done, options);
      }),
    complete: (summary, options) =>
      whileActive(async () => {
        await post('interaction_endpoint', { type: 'completion', summary }, options);
        resources.clear();
        ended = new MissionTerminatedError('mission_terminated', 'The mission is complete');
      }),
    save: () => saveApproval(approval),
  };
}
