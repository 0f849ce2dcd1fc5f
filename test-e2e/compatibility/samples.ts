import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const SAMPLES = join(import.meta.dirname, 'samples');

/** Stands in a database sample where its deployment's namespace was. */
export const NAMESPACE = 'sample_namespace';

/** What one release made, in the folder that is named for its commit. */
export class Samples {
  constructor(readonly release: string) {}

  path(name: string): string {
    return join(SAMPLES, this.release, name);
  }

  text(name: string): string {
    return readFileSync(this.path(name), 'utf8');
  }

  json(name: string) {
    return JSON.parse(this.text(name));
  }
}

export function releases(): Samples[] {
  const folders = readdirSync(SAMPLES, { withFileTypes: true }).filter((one) => one.isDirectory());
  return folders.map(({ name }) => new Samples(name));
}
