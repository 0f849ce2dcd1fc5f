import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { sha256 } from './digest.js';

test("a digest is the same where the runtime lacks Node's hash", async () => {
  const lookUp = vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
  const portable = await import('./digest.js?without-node').finally(() => {
    expect(lookUp).toHaveBeenCalledWith('crypto');
    lookUp.mockRestore();
  });

  const data = fc.oneof(fc.string({ unit: 'binary' }), fc.constant('\ud800'), fc.uint8Array());
  fc.assert(fc.property(data, (given) => portable.sha256(given) === sha256(given)));
});
