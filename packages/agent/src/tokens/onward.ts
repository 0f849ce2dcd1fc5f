import { z } from 'zod';
import type { Fields } from './grant.js';
import { type Share, shareSchema } from './share.js';

/**
 * The authority that the called API may take to other domains. If both members are set, both must
 * allow it.
 */
export type OnwardAuthority = Pick<Share, 'actions' | 'details'>;

const onwardSchema = shareSchema
  .pick({ actions: true, details: true })
  .refine(({ actions, details }) => actions ?? details, 'It needs actions or details');

export function onwardFields(onward: OnwardAuthority): Fields {
  const parsed = onwardSchema.safeParse(onward);
  if (!parsed.success) {
    throw new TypeError(`Cannot pass authority on: ${z.prettifyError(parsed.error)}`);
  }
  const { actions, details } = parsed.data;
  return {
    ...(actions && { onward_scope: actions.join(' ') }),
    ...(details && { onward_authorization_details: JSON.stringify(details) }),
  };
}
