import { actionsOf, restrictToActions } from '../authority/detail.js';
import type { Catalog, CatalogPurpose } from '../catalog/catalog.js';
import type { Registration } from '../catalog/registration.js';
import type { Notice } from '../disclosure/disclosure.js';
import { ownMember } from '../json/json.js';
import type { Draft } from './draft.js';

/** Maps each object to the authority that the catalog, the purpose and the registration all allow. */
export function mapObjects(
  objects: readonly string[],
  catalog: Catalog,
  registration: Registration,
  purpose: CatalogPurpose | undefined,
): Draft {
  const draft: Draft = { entries: [], notices: [] };

  for (const [mapping, names] of Map.groupBy(new Set(objects), (name) => catalog.object(name))) {
    const notify = (code: Notice['code'], message: string) =>
      draft.notices.push(...names.map((about) => ({ code, about, message })));

    if (!mapping) {
      notify('object_removed', 'Removed: it matches nothing that access can be given to.');
      continue;
    }
    if (purpose?.objects?.every((name) => catalog.object(name) !== mapping)) {
      notify('object_removed', `Removed: it is outside the purpose "${purpose.name}".`);
      continue;
    }

    const offered = mapping.grants.map(({ members, ...detail }) => ({ ...members, ...detail }));
    const registeredAt = (resource: string) =>
      (registration.resources?.includes(resource) ?? true)
        ? (registration.actions ?? actionsOf(offered))
        : [];
    const allowed = offered.flatMap((detail) =>
      restrictToActions([detail], registeredAt(detail.resource)),
    );
    if (allowed.length === 0) {
      notify('object_removed', 'Removed: this agent is not registered for it.');
      continue;
    }
    const withheld = offered.flatMap(({ resource, actions }) => {
      const { name = resource, actions: wordings = {} } = catalog.resource(resource) ?? {};
      return actions
        .filter((action) => !registeredAt(resource).includes(action))
        .map((action) => `${ownMember(wordings, action) ?? action} (${name})`);
    });
    if (withheld.length > 0) {
      const list = [...new Set(withheld)].join(', ');
      notify('actions_removed', `Narrowed: this agent is not registered for: ${list}.`);
    }
    draft.entries.push(...allowed.map((detail) => ({ names, detail })));
  }
  return draft;
}
