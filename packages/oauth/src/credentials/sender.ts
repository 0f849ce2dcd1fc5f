import { sha256 } from '@missionbound/core/portable';
import { z } from 'zod';
import type { HttpRequest } from '../http/request.js';

const text = z.string().min(1);

/** The `cnf` claim. Strict, so that a binding which we cannot check is never mistaken for none. */
export const confirmationSchema = z.union([
  z.strictObject({ jkt: text, 'x5t#S256': z.never().optional() }),
  z.strictObject({ 'x5t#S256': text, jkt: z.never().optional() }),
]);
export type Confirmation = z.infer<typeof confirmationSchema>;

/** RFC 8705 §3.1: the `x5t#S256` of the certificate that a request came with. */
export function certificateThumbprintOf({ certificate }: HttpRequest): string | undefined {
  return certificate && sha256(certificate);
}

/** One name for a DPoP key or a certificate, for storing and comparing. */
export function keyOf(cnf: Confirmation): string;
export function keyOf(cnf: Confirmation | undefined): string | undefined;
export function keyOf(cnf: Confirmation | undefined): string | undefined {
  return cnf && (cnf.jkt ?? `x5t:${cnf['x5t#S256']}`);
}

/** RFC 8705 §3: a certificate-bound token is sent with the Bearer scheme. */
export function tokenTypeOf(cnf: Confirmation | undefined): 'DPoP' | 'Bearer' {
  return cnf?.jkt ? 'DPoP' : 'Bearer';
}
