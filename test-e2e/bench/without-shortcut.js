// Loaded by --import into a service. It puts the plain way in the place of the shortcut that the
// query of its own URL names, by editing built modules as they load.
import { registerHooks } from 'node:module';
import { SHORTCUTS } from './shortcut-list.js';

const name = new URL(import.meta.url).searchParams.get('name');
const { edits } = SHORTCUTS[name];

registerHooks({
  load(url, context, nextLoad) {
    const loaded = nextLoad(url, context);
    const own = edits.filter(([file]) => url.endsWith(`/${file}`));
    if (own.length === 0) return loaded;
    const source = own.reduce((text, [, from, to]) => text.replace(from, to), `${loaded.source}`);
    return { ...loaded, source };
  },
});
