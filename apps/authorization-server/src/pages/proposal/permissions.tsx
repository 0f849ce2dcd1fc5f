import type { Permission } from '@missionbound/core';
import type { ComponentChildren, VNode } from 'preact';
import { Literal } from '../parts/text.js';

interface Props {
  permissions: Permission[];
  look?: 'added' | 'removed' | 'choices';
  /** Renders an action, given the index of its row and its index in that row. */
  draw?: (label: string, row: number, position: number) => ComponentChildren;
}

/**
 * Shows authority in plain words. A limit is a `Literal`, since the agent may have chosen its
 * value.
 */
export function Permissions({ permissions, look, draw = (label) => label }: Props): VNode {
  return (
    <ul class={['rows permissions', look].join(' ').trim()}>
      {permissions.map(({ resource, name, actions, limits }, row) => (
        <li key={resource}>
          <div>
            <strong>{name}</strong>
            <span class="quiet small">{resource}</span>
          </div>
          <div>
            <ul class="actions">
              {actions.map((action, position) => (
                <li key={action}>{draw(action, row, position)}</li>
              ))}
            </ul>
            <ul class="limits">
              {limits.map((limit) => (
                <li key={limit}>
                  <Literal text={limit} />
                </li>
              ))}
            </ul>
          </div>
        </li>
      ))}
    </ul>
  );
}

/**
 * Explains that an action's rows are alternatives, since a reader would expect all their limits to
 * apply.
 */
export function AlternativesNote({ permissions }: Pick<Props, 'permissions'>): VNode | null {
  const rows = permissions.flatMap(({ resource, actions }) =>
    actions.map((action) => `${resource} ${action}`),
  );
  if (new Set(rows).size === rows.length) return null;
  return (
    <p class="quiet small">
      Where an action is listed more than once, the agent needs to meet the limits of only one row.
    </p>
  );
}

/** A compact form of `Permissions` for lists, with one line for each entry. */
export function PermissionLines({ permissions }: Pick<Props, 'permissions'>): VNode {
  return (
    <>
      <dl class="lines">
        {permissions.map(({ resource, name, actions, limits }) => (
          <div key={resource}>
            <dt>{name}</dt>
            <dd>
              {actions.join(', ')}
              {limits.map((limit) => (
                <span key={limit} class="quiet">
                  {' · '}
                  <Literal text={limit} />
                </span>
              ))}
            </dd>
          </div>
        ))}
      </dl>
      <AlternativesNote permissions={permissions} />
    </>
  );
}
