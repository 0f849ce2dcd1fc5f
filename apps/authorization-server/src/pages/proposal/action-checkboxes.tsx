import { type Disclosure, effectiveChange, effectivePermissions } from '@missionbound/core';
import type { VNode } from 'preact';
import { AlternativesNote, Permissions } from './permissions.js';
import { checkboxNameOf } from './struck-actions.js';

interface Props {
  disclosure: Disclosure;
  legend: string;
  /** Points out what a proposed successor adds. */
  markNew?: boolean;
}

/** A checkbox for each action of a Mission. */
export function ActionCheckboxes({ disclosure, legend, markNew }: Props): VNode {
  const permissions = effectivePermissions(disclosure);
  const added = effectiveChange(disclosure)?.added ?? [];
  const isNew = (label: string, row: number) =>
    added.some(
      ({ resource, actions, limits }) =>
        resource === permissions[row]?.resource &&
        actions.includes(label) &&
        limits.join() === permissions[row].limits.join(),
    );
  const checkbox = (label: string, row: number, position: number) => {
    const { entry = 0, scopes = [] } = permissions[row] ?? {};
    const action = scopes[position] ?? '';
    return (
      <label>
        <input type="checkbox" name={checkboxNameOf({ entry, action })} />
        <span>{label}</span>
        {markNew && isNew(label, row) && <span class="badge active">New</span>}
      </label>
    );
  };
  return (
    <fieldset>
      <legend>{legend}</legend>
      <Permissions permissions={permissions} look="choices" draw={checkbox} />
      <AlternativesNote permissions={permissions} />
    </fieldset>
  );
}
