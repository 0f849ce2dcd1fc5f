import { createContext } from 'preact';

interface ConsoleValues {
  /** How many requests wait for the viewer. */
  waiting: number;
  /** Whether a click led to this page. It may have been the first half of a double click. */
  guardsDoubleClick?: boolean;
  /** How long an AAuth token can outlast a stop, if that is known. */
  aauthTokenSeconds?: number | null;
}

/** The values that every console page can read from context. */
export const ConsoleContext = createContext<ConsoleValues>({ waiting: 0 });
