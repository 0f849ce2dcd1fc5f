import type { MissionRecord } from '@missionbound/authority-client';
import { addDecimals, describeMoney, type Usage } from '@missionbound/core';
import type { VNode } from 'preact';
import { Literal } from '../../parts/text.js';

/** A meter warns once this share of its limit is used. */
const NEARLY_FULL = 0.8;

interface GaugeProps {
  name: string;
  used: number;
  limit?: number;
  /** The used amount and the limit, in words. */
  reading: string;
}

export function Gauge({ name, used, limit, reading }: GaugeProps): VNode {
  return (
    <p class="gauge">
      <strong>
        <Literal text={name} />
      </strong>{' '}
      <span>{reading}</span>
      {limit !== undefined && (
        <meter
          class={levelOf(used / limit)}
          aria-label={name}
          aria-valuetext={reading}
          max={limit}
          value={used}
        />
      )}
    </p>
  );
}

function levelOf(share: number): string | undefined {
  if (share >= 1) return 'full';
  return share >= NEARLY_FULL ? 'nearly-full' : undefined;
}

/**
 * A gauge for each currency that the lineage has spent, with the budget if this version can use it.
 */
export function budgetGauges(mission: MissionRecord, spending: Usage['spending'] = []): VNode[] {
  // A replaced version shows no budget, since its successor has its own. Nor does one that cannot
  // pay.
  const usable =
    !mission.superseded_by &&
    mission.authorization_details.some(({ constraints }) => constraints.max_budget);
  return spending.flatMap(({ currency, committed, reserved, limit }) => {
    const spent = addDecimals(committed, reserved);
    const budget = usable ? limit : undefined;
    if (!budget && spent === '0') return [];
    const money = (amount: string) => describeMoney({ amount, currency });
    const reading = [
      money(spent),
      budget ? ` of ${money(budget)}` : '',
      reserved === '0' ? '' : `, with ${money(reserved)} not yet confirmed`,
    ];
    return (
      <Gauge
        key={currency}
        name="Spent"
        used={Number(spent)}
        limit={budget ? Number(budget) : undefined}
        reading={reading.join('')}
      />
    );
  });
}
