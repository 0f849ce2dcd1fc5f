import { createContext } from 'preact';

interface ConsoleValues {
  /** How many requests wait for the viewer. */
  waiting: number;
  /** A click led here, and may have been the first of two. */
  guardsDoubleClick?: boolean;
  /** How long an AAuth token can outlast a stop, if that is known. */
  aauthTokenSeconds?: number | null;
}

/** What any page of the console may need to know. */
export const ConsoleContext = createContext<ConsoleValues>({ waiting: 0 });
