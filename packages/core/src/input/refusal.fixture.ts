import { Refusal } from './refusal.js';

/** The result of an action, or the refusal that it ended in. Any other error fails the test. */
export function attempt(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** A refusal as `code: message`, so that one assertion covers both. */
export function refusalOf(action) {
  const result = attempt(action);
  if (result instanceof Refusal) return `${result.code}: ${result.message}`;
  throw new Error(`Expected a refusal, but got ${JSON.stringify(result)}`);
}
