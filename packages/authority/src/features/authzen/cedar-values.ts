import type * as Cedar from '@cedar-policy/cedar-wasm/nodejs';
import { isJsonObject, type Json, type JsonObject } from '@missionbound/core';
/**
 * Cedar has no null and no fractions, and reads a member such as `__entity` as an instruction. A
 * caller's value must stay a value.
 */
export function toCedarRecord(record: JsonObject = {}): Record<string, Cedar.CedarValueJson> {
  const kept = Object.entries(record).filter(
    ([name, value]) => value !== null && !name.startsWith('__'),
  );
  return Object.fromEntries(kept.map(([name, value]) => [name, toCedarValue(value)]));
}

function toCedarValue(value: Json): Cedar.CedarValueJson {
  if (Array.isArray(value)) return value.filter((item) => item !== null).map(toCedarValue);
  if (isJsonObject(value)) return toCedarRecord(value);
  return typeof value === 'number' && !Number.isSafeInteger(value) ? String(value) : value;
}

export const toCedarDecimal = (amount: string) => ({
  __extn: { fn: 'decimal', arg: amount.includes('.') ? amount : `${amount}.0` },
});
