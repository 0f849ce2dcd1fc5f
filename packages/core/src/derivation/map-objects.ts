import { actionsOf } from '../authority/detail.js';
import type { Catalog } from '../catalog/catalog.js';
import { isWithinPurpose, registeredGrants } from '../catalog/offers.js';
import type { Registration } from '../catalog/registration.js';
import type { CatalogPurpose } from '../catalog/schema.js';
import type { Notice } from '../disclosure/disclosure.js';
import { nearMisses } from '../input/near-miss.js';
import { quote } from '../input/refusal.js';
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
      draft.notices.push(...unknownNotices(names, catalog, registration, purpose));
      continue;
    }
    if (purpose && !isWithinPurpose(mapping, purpose, catalog)) {
      notify('object_removed', `Removed: it is outside the purpose "${purpose.name}".`);
      continue;
    }

    const allowed = registeredGrants(mapping, registration);
    if (allowed.length === 0) {
      notify('object_removed', 'Removed: this agent is not registered for it.');
      continue;
    }
    const withheld = mapping.grants.flatMap(({ resource, actions }) => {
      const { name = resource, actions: wordings = {} } = catalog.resource(resource) ?? {};
      const kept = actionsOf(allowed.filter((detail) => detail.resource === resource));
      return actions
        .filter((action) => !kept.includes(action))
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

/** A suggestion is never an object that this intent could not have had. */
function unknownNotices(
  names: string[],
  catalog: Catalog,
  registration: Registration,
  purpose: CatalogPurpose | undefined,
): Notice[] {
  const known = catalog.config.objects
    .filter((object) => isWithinPurpose(object, purpose, catalog))
    .filter((object) => registeredGrants(object, registration).length > 0)
    .flatMap((object) => object.names);
  const meant = nearMisses(names, known);
  return names.map((about) => {
    const name = meant.get(about);
    const suggestion = name === undefined ? '' : ` The closest name is ${quote(name)}.`;
    const message = `Removed: it matches nothing that access can be given to.${suggestion}`;
    return { code: 'object_removed', about, message };
  });
}
