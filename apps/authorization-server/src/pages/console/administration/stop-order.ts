import type { StopMove } from '@missionbound/authority-client';
import { parseShape } from '@missionbound/core';
import type { RequestParameters } from '@missionbound/oauth';
import { z } from 'zod';
import { PATHS } from '../../../settings/paths.js';
import { withQuery } from '../../parts/addresses.js';
import { type Owners, ownersOf } from './selections.js';

const moveSchema = z.enum(['suspend', 'revoke']);

/** The stop form's fields as they were typed: the user, the agent and the move. */
export type StopOrder = Owners & { move?: string };

/**
 * The confirmation form has each field twice: its previewed value under this prefix, and its
 * current value.
 */
const PREVIEWED = 'previewed_';

export function orderIn(parameters: RequestParameters, prefix = ''): StopOrder {
  return { ...ownersOf(parameters, prefix), move: parameters.get(`${prefix}move`) };
}

export function previewFields({ user = '', client = '', move = '' }: StopOrder) {
  const fields = Object.entries({ user, client, move });
  return Object.fromEntries(fields.map(([name, value]) => [PREVIEWED + name, value]));
}

/** If a form has only one of the two orders, that order counts as both. */
export function ordersIn(form: RequestParameters): { typed: StopOrder; previewed: StopOrder } {
  const [typed, previewed] = [orderIn(form), orderIn(form, PREVIEWED)];
  return { typed: typed.move ? typed : previewed, previewed: previewed.move ? previewed : typed };
}

export function moveOf({ move }: StopOrder): StopMove {
  return parseShape(moveSchema, move, 'move');
}

export function stopPath(order: StopOrder, more: Record<string, string> = {}): string {
  return withQuery(PATHS.stop, { ...order, ...more });
}
