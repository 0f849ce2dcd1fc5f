import type { Permission } from '@missionbound/core';
import type { ComponentChildren, VNode } from 'preact';
import { Literal } from '../parts/text.js';

interface Props {
  permissions: Permission[];
  look?: 'added' | 'removed' | 'choices';
  /** Draws an action, given the position of its row and its position there. */
  draw?: (label: string, row: number, position: number) => ComponentChildren;
}

/** Authority in plain words. A limit may hold a value that the agent chose. */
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

/** A reader takes the limits on an action to add up, and they do not when it has several rows. */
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

/** The same authority at a line an entry, for a list. */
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
