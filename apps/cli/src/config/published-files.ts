import { openApiDocument } from '@missionbound/authority';
import { ROLES } from '@missionbound/dev/deployment';
import { jsonSchemaOf } from './json-schema.js';
import { settingsPage } from './settings-page.js';

/** The files of the repository that are made from the roles' settings and the API's schemas, by path. */
export function publishedFiles(): Map<string, string> {
  const roles = Object.values(ROLES);
  const files = new Map(
    roles.map((role) => [`schemas/${role.name}.schema.json`, jsonSchemaOf(role)]),
  );
  files.set('schemas/mission-api.openapi.json', `${JSON.stringify(openApiDocument(), null, 2)}\n`);
  return files.set('docs/reference/settings.md', settingsPage(roles));
}
