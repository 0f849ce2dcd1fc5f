import { expect, test, vi } from 'vitest';
import { CheckedAuthority } from './checked-authority.js';
import { MissionAuthority } from './mission-authority.js';
import { OPERATION_NAMES } from './operations.js';

class Recorder extends MissionAuthority {
  origin = 'https://mas.example';
  describe = vi.fn();
  perform = vi.fn(async (operation, call) => ({ operation, call }));
}

const call = { tenant: 'acme' };

test('every operation reaches perform under its own name', async () => {
  const authority = new CheckedAuthority(new Recorder(), {});
  for (const operation of OPERATION_NAMES) {
    expect(await authority[operation](call)).toEqual({ operation, call });
  }
});

test('a check that throws stops its own operation, and no other', async () => {
  const recorder = new Recorder();
  const decide = vi.fn().mockRejectedValue(new Error('Not allowed'));
  const authority = new CheckedAuthority(recorder, { decide });

  await expect(authority.decide(call)).rejects.toThrow('Not allowed');
  await authority.read(call);
  expect(decide.mock.calls).toEqual([[call]]);
  expect(recorder.perform.mock.calls).toEqual([['read', call]]);
});
