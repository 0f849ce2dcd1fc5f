import type { MissionRecord } from '@missionbound/authority-client';
import { type DifferenceLine, describeDifference } from '@missionbound/core';
import type { VNode } from 'preact';
import { Literal } from '../../parts/text.js';

export function Difference({ mission }: { mission: MissionRecord }): VNode {
  return <DifferenceLines lines={describeDifference(mission.disclosure)} />;
}

export function DifferenceLines({ lines }: { lines: DifferenceLine[] }): VNode | null {
  if (lines.length === 0) return null;
  return (
    <ul class="difference">
      {lines.map(([side, text]) => (
        <li key={text} class={side}>
          <Literal text={text} />
        </li>
      ))}
    </ul>
  );
}
