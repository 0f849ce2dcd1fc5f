import type { Catalog } from '../catalog/catalog.js';
import type { Registration } from '../catalog/registration.js';
import { quote, Refusal } from '../input/refusal.js';
import type { MissionIntent } from '../intent/schema.js';
import { addDuration } from '../time/duration.js';
import { parseTimestamp } from '../time/timestamp.js';
import type { PurposeContext } from './schema.js';

const invalid = (reason: string) =>
  new Refusal('invalid_client_context_value', `client_context.purpose.${reason}`);

/**
 * The intent that a purpose context stands for. If the client also sent one, it must fit the
 * purpose.
 */
export function intentOfPurpose(
  context: PurposeContext,
  sent: MissionIntent | undefined,
  registration: Registration,
  catalog: Catalog,
  now: Date,
): MissionIntent {
  const { kind, name } = kindOf(context, registration, catalog);
  const expires_at = context.constraints?.expires_at;
  if (expires_at !== undefined && timeOf(expires_at) <= now.getTime()) {
    throw invalid('constraints.expires_at has passed');
  }
  if (!sent) {
    const goal = context.display?.title ?? name;
    const seconds = context.constraints?.max_duration ?? 0;
    // The lifetime is added to `max_duration`, because that starts only at the approval.
    const end = new Date(addDuration(now, kind.lifetime).getTime() + seconds * 1000);
    return {
      goal,
      objects: kind.objects,
      constraints: [],
      success_criteria: [goal],
      mission_expiry: expires_at ?? end.toISOString(),
      purpose: context.kind,
    };
  }

  if ((sent.purpose ?? context.kind) !== context.kind)
    throw invalid('kind is not mission_intent.purpose');
  const allowed = kind.objects.map((object) => catalog.object(object));
  const outside = sent.objects.find((object) => !allowed.includes(catalog.object(object)));
  if (outside !== undefined) throw invalid(`kind does not cover the object ${quote(outside)}`);
  return {
    ...sent,
    purpose: context.kind,
    mission_expiry: earlier(sent.mission_expiry, expires_at),
  };
}

/** The context as it is applied, with its deadline cut to the Mission's expiry. */
export function appliedPurpose(context: PurposeContext, missionExpiry: string): PurposeContext {
  const { constraints } = context;
  if (constraints?.expires_at === undefined) return context;
  return {
    ...context,
    constraints: { ...constraints, expires_at: earlier(constraints.expires_at, missionExpiry) },
  };
}

function kindOf(
  { kind: uri, params = {} }: PurposeContext,
  registration: Registration,
  catalog: Catalog,
) {
  const purpose = registration.purposes.includes(uri) ? catalog.purpose(uri) : undefined;
  if (!purpose?.kind) throw invalid(`kind ${quote(uri)} is not registered for this client`);
  const { kind, name } = purpose;
  for (const [param, value] of Object.entries(kind.params ? params : {})) {
    const allowed = kind.params && Object.hasOwn(kind.params, param) && kind.params[param];
    if (!allowed) throw invalid(`params has no member ${quote(param)} for this kind`);
    const fits = Array.isArray(allowed)
      ? allowed.some((one) => one === value)
      : typeof value === allowed;
    if (!fits)
      throw invalid(`params has a value for ${quote(param)} that this kind does not allow`);
  }
  return { kind, name };
}

const timeOf = (timestamp: string) => parseTimestamp(timestamp)?.getTime() ?? 0;

function earlier(own: string, other = own): string {
  return timeOf(other) < timeOf(own) ? other : own;
}
