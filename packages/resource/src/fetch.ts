// All that an API on Workers or Deno needs, from one import.
export * from './frameworks/fetch.js';
export * from './index.js';
