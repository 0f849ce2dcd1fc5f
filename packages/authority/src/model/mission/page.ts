import type { Page } from '@missionbound/authority-client';

/**
 * Makes a page of `size` items. Read `size + 1` rows for it: the extra one shows that another page
 * follows.
 */
export function pageOf<Item>(
  rows: Item[],
  size: number,
  cursorOf: (last: Item) => string,
): Page<Item> {
  const items = rows.slice(0, size);
  const last = items.at(-1);
  return { items, next_cursor: last && rows.length > size ? cursorOf(last) : null };
}
