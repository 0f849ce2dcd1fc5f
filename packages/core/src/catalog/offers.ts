import { type AuthorizationDetail, actionsOf, restrictToActions } from '../authority/detail.js';
import type { OfferedObject } from '../wire/offered-objects.js';
import type { Catalog } from './catalog.js';
import type { MissionPolicy } from './registration.js';
import type { CatalogObject, CatalogPurpose } from './schema.js';

/** The part of an object's grants for which a client is registered. */
export function registeredGrants(
  { grants }: CatalogObject,
  { resources, actions }: MissionPolicy,
): AuthorizationDetail[] {
  const details = grants
    .filter(({ resource }) => resources?.includes(resource) ?? true)
    .map(({ members, ...detail }) => ({ ...members, ...detail }));
  return restrictToActions(details, actions ?? actionsOf(details));
}

export function isWithinPurpose(
  object: CatalogObject,
  purpose: CatalogPurpose | undefined,
  catalog: Catalog,
): boolean {
  return purpose?.objects?.some((name) => catalog.object(name) === object) ?? true;
}

/** The objects for which a client would get something, if it named one of its purposes or needs none. */
export function offeredObjects(catalog: Catalog, policy: MissionPolicy): OfferedObject[] {
  const registered = policy.purposes.flatMap((uri) => catalog.purpose(uri) ?? []);
  const scopes = registered.map(({ purpose, objects }) => ({
    purpose,
    objects: objects && new Set(objects.map((name) => catalog.object(name))),
  }));
  return catalog.config.objects.flatMap((object) => {
    const authorization_details = registeredGrants(object, policy);
    const purposes = scopes
      .filter(({ objects }) => objects?.has(object) ?? true)
      .map(({ purpose }) => purpose);
    if (authorization_details.length === 0) return [];
    if (policy.purpose_required && purposes.length === 0) return [];
    const { names, requestable, groups } = object;
    return {
      names,
      authorization_details,
      purposes,
      requestable,
      restricted: groups !== undefined,
    };
  });
}
