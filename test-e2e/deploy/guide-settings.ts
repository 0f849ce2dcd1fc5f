import { parse, stringify } from 'yaml';

/** The lists to which the guides tell their reader to add. Any other list is replaced. */
const EXTENDED = ['users', 'clients'];

const isMapping = (value) => value?.constructor === Object;

function merge(settings, added) {
  for (const [key, value] of Object.entries(added)) {
    if (EXTENDED.includes(key)) settings[key].push(...value);
    else if (isMapping(value) && isMapping(settings[key])) merge(settings[key], value);
    else settings[key] = value;
  }
}

/** A file's text once a guide's block is in it. */
export function withBlock(text: string, block: string): string {
  const settings = parse(text);
  merge(block.includes('# In the client') ? settings.clients.at(-1) : settings, parse(block));
  return stringify(settings);
}
