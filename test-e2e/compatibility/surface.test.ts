import { describe, expect, test } from 'vitest';
import { CURRENT } from './checkout.js';
import { releases } from './samples.js';
import { missingFrom, SURFACES } from './surface/surface.js';

describe.each(Object.keys(SURFACES))('the released %s', (name) => {
  test('are all still there, as they were', () => {
    const released = releases().map((samples) => samples.text(`surface/${name}.txt`));
    expect(missingFrom(SURFACES[name](CURRENT), released.join(''))).toEqual([]);
  });
});
