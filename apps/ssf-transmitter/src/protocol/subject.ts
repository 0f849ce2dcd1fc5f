import { sha256 } from '@missionbound/core';
import { z } from 'zod';

/** The members that each format of RFC 9493 §3.2 needs. Other formats are taken as they come. */
const REQUIRED_MEMBERS = new Map([
  ['account', ['uri']],
  ['email', ['email']],
  ['iss_sub', ['iss', 'sub']],
  ['opaque', ['id']],
  ['phone_number', ['phone_number']],
  ['did', ['url']],
  ['uri', ['uri']],
]);

const identifierSchema = z.looseObject({ format: z.string().min(1) }).superRefine((id, context) => {
  for (const member of REQUIRED_MEMBERS.get(id.format) ?? []) {
    if (typeof id[member] !== 'string' || id[member] === '') {
      context.addIssue({ code: 'custom', path: [member], message: `${id.format} needs it` });
    }
  }
});

export const subjectSchema = identifierSchema.safeExtend({
  user: identifierSchema.optional(),
  session: identifierSchema.optional(),
  tenant: identifierSchema.optional(),
});
export type Subject = z.infer<typeof subjectSchema>;

export const opaque = (id: string) => ({ format: 'opaque', id });

/** Digests of the user, session and tenant that a subject names. An empty one matches any. */
export type SubjectKeys = [user: string, session: string, tenant: string];

/** SSF §8.1.3.1. A simple subject stands for a user, since that is what a Mission event names. */
export function keysOf(subject: Subject): SubjectKeys {
  // JCS is not used, because it refuses a lone surrogate and one odd user name would block the bus.
  const key = (id?: object) => (id ? sha256(JSON.stringify(id, Object.keys(id).sort())) : '');
  return subject.format === 'complex'
    ? [key(subject.user), key(subject.session), key(subject.tenant)]
    : [key(subject), '', ''];
}
