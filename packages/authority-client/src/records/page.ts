import { z } from 'zod';

export interface Page<Item> {
  items: Item[];
  next_cursor: string | null;
}

export const pageSchema = <Item>(item: z.ZodType<Item>) =>
  z.object({ items: z.array(item), next_cursor: z.string().min(1).nullable() });
