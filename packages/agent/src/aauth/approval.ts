import { createHash } from 'node:crypto';
import { type MissionReference, missionReferenceSchema, parseMission } from '@missionbound/aauth';
import { z } from 'zod';
import { AgentError } from '../errors/errors.js';
import { invalidResponse, refusalIn } from './errors.js';
import type { Parties } from './parties.js';

export interface Tool {
  name: string;
  description: string;
}

const blobSchema = z.object({
  approver: z.string(),
  agent: z.string(),
  approved_at: z.string(),
  description: z.string(),
  approved_tools: z.array(z.object({ name: z.string(), description: z.string() })).default([]),
});

/** An approved mission's blob, checked against the hash in its reference. */
export interface ApprovedBlob {
  reference: MissionReference;
  bytes: Buffer;
  blob: z.infer<typeof blobSchema>;
}

async function checked(
  parties: Parties,
  reference: MissionReference,
  bytes: Buffer,
  refuse: (problem: string) => Error,
): Promise<ApprovedBlob> {
  if (createHash('sha256').update(bytes).digest('base64url') !== reference.s256) {
    throw refuse("The mission's s256 is not the hash of its bytes");
  }
  const blob = parsed(bytes.toString(), blobSchema);
  if (!blob) throw refuse('The mission blob is malformed');
  const { id } = parties.personServer;
  if (reference.approver !== id || blob.approver !== id) {
    throw refuse(`The mission was not approved by ${id}`);
  }
  const { claims } = await parties.identity.current();
  if (blob.agent !== claims.sub) throw refuse(`The mission is that of the agent ${blob.agent}`);
  return { reference, bytes, blob };
}

export async function approvalIn(response: Response, parties: Parties): Promise<ApprovedBlob> {
  const { id } = parties.personServer;
  if (!response.ok) throw await refusalIn(response, id);
  const refuse = (problem: string) => invalidResponse(id, problem);
  const reference = parseMission(response.headers.get('aauth-mission'));
  if (!reference) throw refuse('The approval has no valid AAuth-Mission header');
  return checked(parties, reference, Buffer.from(await response.arrayBuffer()), refuse);
}

const FORMAT = 'missionbound-aauth-state/1';
const stateSchema = missionReferenceSchema.extend({
  format: z.literal(FORMAT),
  blob: z.base64url(),
});

/** The blob is encoded, so that no store can re-serialize it. */
export function saveApproval({ reference, bytes }: ApprovedBlob): string {
  return JSON.stringify({ format: FORMAT, ...reference, blob: bytes.toString('base64url') });
}

export async function restoreApproval(saved: string, parties: Parties): Promise<ApprovedBlob> {
  const refuse = (problem: string) => new AgentError('invalid_state', problem);
  const state = parsed(saved, stateSchema);
  if (!state) throw refuse('The state is not the text that mission.save() gave');
  const { approver, s256, blob } = state;
  return checked(parties, { approver, s256 }, Buffer.from(blob, 'base64url'), refuse);
}

function parsed<T>(text: string, schema: z.ZodType<T>): T | undefined {
  try {
    // Trimming also removes a byte-order mark.
    return schema.parse(JSON.parse(text.trim()));
  } catch {
    return undefined;
  }
}
