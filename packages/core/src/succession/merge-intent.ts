import type { MissionIntent } from '../intent/schema.js';
import { type Json, type JsonObject, ownMember, sameJson } from '../json/json.js';

/** Carries the edits that led from `base` to `edited` over to `current`. */
export function mergeIntent(
  base: MissionIntent,
  edited: MissionIntent,
  current: MissionIntent,
): MissionIntent {
  const list = (name: 'objects' | 'constraints' | 'success_criteria') => {
    const kept = current[name].filter(
      (item) => edited[name].includes(item) || !base[name].includes(item),
    );
    return [...new Set([...kept, ...edited[name].filter((item) => !base[name].includes(item))])];
  };
  const context = mergeMembers(base.context ?? {}, edited.context ?? {}, current.context ?? {});
  const criteria = list('success_criteria');
  const { context: _whole, ...members } = mergeMembers(base, edited, current) as MissionIntent;
  return {
    ...members,
    objects: list('objects'),
    constraints: list('constraints'),
    success_criteria: criteria.length > 0 ? criteria : edited.success_criteria,
    ...(Object.keys(context).length > 0 && { context }),
  };
}

function mergeMembers(base: JsonObject, edited: JsonObject, current: JsonObject): JsonObject {
  const names = new Set([...Object.keys(current), ...Object.keys(edited)]);
  return Object.fromEntries(
    [...names].flatMap((name): [string, Json][] => {
      const [before, after] = [ownMember(base, name), ownMember(edited, name)];
      const untouched =
        before === undefined || after === undefined ? before === after : sameJson(before, after);
      const value = untouched ? ownMember(current, name) : after;
      return value === undefined ? [] : [[name, value]];
    }),
  );
}
