import type { Disclosure, Permission } from './disclosure.js';
import { effectiveChange } from './effective-permissions.js';

export type DifferenceLine = [side: 'came' | 'went' | 'changed', text: string];

/** What a successor adds, changes and removes, with one line for each entry or limit. */
export function describeDifference(disclosure: Disclosure): DifferenceLine[] {
  const change = effectiveChange(disclosure);
  if (!change) return [];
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
  return [
    ...bounds.map(
      ({ name, was = 'no limit', now = 'no limit' }): DifferenceLine => [
        'changed',
        `${name}: from ${was} to ${now}`,
      ],
    ),
    ...actions(added, removed, true).map((text): DifferenceLine => ['changed', text]),
    ...actions(added, removed, false).map((text): DifferenceLine => ['came', text]),
    ...actions(removed, added, false).map((text): DifferenceLine => ['went', text]),
  ];
}
