import { open } from 'node:fs/promises';
import { merkleLeafSchema, subtreesOf, treeHashSchema } from '@missionbound/core';
import { readFailureOf } from '@missionbound/platform/text-file';
import { replaceWhole } from '@missionbound/platform/whole-file';
import { z } from 'zod';
import { recallCheckpoint } from './checkpoints.js';

const FORMAT = 'missionbound-witness/1';
const PIECE_LENGTH = 65_536;

const stateSchema = z
  .object({
    format: z.literal(FORMAT),
    /** The latest checkpoint, which is proved to extend every earlier one that the witness saw. */
    checkpoint: z.string().refine(recallCheckpoint),
    /** How many of its leaves the witness has taken in. */
    leaves: z.int().nonnegative(),
    frontier: z.array(treeHashSchema),
  })
  .refine(
    ({ leaves, frontier }) => subtreesOf({ start: 0, end: leaves }).length === frontier.length,
  );
export type WitnessState = Omit<z.infer<typeof stateSchema>, 'format'>;

const headSchema = merkleLeafSchema.extend({
  /** Set if the log was removed before the witness had read it all: how far it had come. */
  read: z.object({ sequence: z.int().nonnegative(), hash: z.string().nullable() }).optional(),
});
/** The latest leaf of one Mission's log. */
export type WitnessedHead = z.infer<typeof headSchema>;

const entrySchema = z.union([headSchema, z.object({ heads: z.int() })]);

interface WitnessFile extends AsyncDisposable {
  state: WitnessState;
  heads: AsyncIterable<WitnessedHead>;
}

/**
 * The file is JSON lines: the state, each Mission's head in the order of their ids, and a count
 * of the heads. So it can be merged with new leaves without being held in memory.
 */
export async function openWitnessFile(file: string): Promise<WitnessFile> {
  const unreadable = (cause: unknown): never => {
    throw new Error(`${file} ${readFailureOf(cause)}`, { cause });
  };
  const handle = await open(file).catch(unreadable);
  const lines = handle.readLines()[Symbol.asyncIterator]();
  let number = 0;
  const damaged = () =>
    new Error(`${file} is not a witness's file, or is damaged at line ${number}`);

  async function next<T>(schema: z.ZodType<T>): Promise<T> {
    number += 1;
    const { value = '' } = await lines.next().catch(unreadable);
    try {
      return schema.parse(JSON.parse(value));
    } catch {
      throw damaged();
    }
  }

  async function* heads() {
    for (let [count, last] = [0, '']; ; count++) {
      const entry = await next(entrySchema);
      if ('heads' in entry && entry.heads === count) return;
      if ('heads' in entry || entry.mission_id <= last) throw damaged();
      last = entry.mission_id;
      yield entry;
    }
  }

  try {
    const state = await next(stateSchema);
    return { state, heads: heads(), [Symbol.asyncDispose]: () => handle.close() };
  } catch (error) {
    await handle.close();
    throw error;
  }
}

/** If `heads` throws, the file stays as it was. */
export function writeWitnessFile(
  file: string,
  { checkpoint, leaves, frontier }: WitnessState,
  heads: AsyncIterable<WitnessedHead> | Iterable<WitnessedHead>,
): Promise<void> {
  async function* pieces() {
    let piece = lineOf({ format: FORMAT, checkpoint, leaves, frontier });
    let count = 0;
    for await (const head of heads) {
      count += 1;
      piece += lineOf(head);
      if (piece.length < PIECE_LENGTH) continue;
      yield piece;
      piece = '';
    }
    yield piece + lineOf({ heads: count });
  }
  return replaceWhole(file, pieces());
}

const lineOf = (value: object) => `${JSON.stringify(value)}\n`;
