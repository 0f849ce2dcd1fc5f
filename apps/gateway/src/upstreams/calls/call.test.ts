import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Call, unlessAborted } from './call.js';

const LIMITS = { call_timeout_seconds: 10, max_call_seconds: 100 };
const QUESTION = { method: 'elicitation/create' };
const pass = (seconds) => vi.advanceTimersByTime(seconds * 1000);

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

it('lasts while there is progress, up to its whole limit', () => {
  using call = new Call({}, LIMITS);
  for (let report = 0; report < 11; report++) {
    pass(9);
    call.extend();
  }
  expect(call.signal.aborted).toBe(false);
  pass(1);
  expect(call.signal.reason.message).toBe('did not finish within 100 seconds');
});

it('does not count the time that a person takes to answer', async () => {
  const answer = Promise.withResolvers();
  using call = new Call({ ask: () => answer.promise }, LIMITS);
  const asked = call.ask(QUESTION, new AbortController().signal);
  pass(50);
  answer.resolve({});
  await asked;
  pass(9);
  expect(call.signal.aborted).toBe(false);
  pass(1);
  expect(call.signal.reason.message).toBe('gave no answer and no progress for 10 seconds');
});

it('takes no question after its end', async () => {
  const call = new Call({ ask: async () => ({}) }, LIMITS);
  call[Symbol.dispose]();
  await expect(call.ask(QUESTION, new AbortController().signal)).rejects.toThrow('No client can');
});

it.each([
  ['AbortError', 'had not answered when the call was cancelled'],
  ['TimeoutError', 'had not answered within list_timeout_seconds'],
])("says what a caller's %s means", async (name, message) => {
  const signal = AbortSignal.abort(new DOMException('Ended', name));
  using call = new Call({ signal }, LIMITS);
  expect(call.signal.reason.message).toBe(message);
  await expect(unlessAborted(new Promise(() => {}), signal)).rejects.toThrow(message);
});
