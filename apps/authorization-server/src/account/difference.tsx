import type { MissionRecord } from '@missionbound/authority';
import { effectiveChange, type Permission } from '@missionbound/core';
import type { VNode } from 'preact';
import { Literal } from '../pages/text.js';

type Line = [side: 'came' | 'went' | 'changed', text: string];

/** What a successor adds, changes and takes away, at a line an entry or a limit. */
export function Difference({ mission }: { mission: MissionRecord }): VNode | null {
  const change = effectiveChange(mission.disclosure);
  if (!change) return null;
  const { added, removed, bounds } = change;
  const isIn = (others: Permission[], { resource }: Permission, action: string) =>
    others.some((other) => other.resource === resource && other.actions.includes(action));
  // An action on both sides is neither new nor gone: its limits have changed.
  const actions = (side: Permission[], others: Permission[], onBoth: boolean) =>
    side.flatMap((permission) => {
      const own = permission.actions.filter((one) => isIn(others, permission, one) === onBoth);
      const limits = onBoth ? `: ${permission.limits.join(', ') || 'no limit'}` : '';
      return own.length > 0 ? own.join(', ') + limits : [];
    });
  const lines = [
    ...bounds.map(
      ({ name, was = 'no limit', now = 'no limit' }): Line => [
        'changed',
        `${name}: from ${was} to ${now}`,
      ],
    ),
    ...actions(added, removed, true).map((text): Line => ['changed', text]),
    ...actions(added, removed, false).map((text): Line => ['came', text]),
    ...actions(removed, added, false).map((text): Line => ['went', text]),
  ];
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
