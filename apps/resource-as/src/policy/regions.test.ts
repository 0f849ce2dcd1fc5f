import { afterAll, beforeAll, expect, test } from 'vitest';
import { entry, FINANCE, refusal, SIGNING, World } from '../resource-as.fixture.js';

const world = new World();
const denying = (...deny) => ({ geo_bounds: { deny } });
const local = (resource, constraints) => ({
  resource,
  actions: ['read'],
  enforces: ['geo_bounds'],
  constraints,
});
beforeAll(() =>
  world.start(undefined, {
    resources: [local(FINANCE, denying('us')), local(SIGNING, denying('USA'))],
  }),
);
afterAll(() => world.stop());

function redeem(resource, constraints, form?, options?) {
  const authorization_details = [entry(resource, ['read'], constraints)];
  return world.redeem(
    world.grant({ resource, scope: 'read', authorization_details }),
    form,
    options,
  );
}
const carrying = (constraints) => ({ status: 200, authorization_details: [{ constraints }] });
const unknown = (label) => refusal('invalid_authorization_details', `geo_bounds names '${label}'`);

test('local policy denies a region in any case', async () => {
  expect(await redeem(FINANCE, { geo_bounds: { allow: ['US', 'DE'] } })).toMatchObject(
    carrying({ geo_bounds: { allow: ['DE'] } }),
  );
  expect(await redeem(FINANCE, {})).toMatchObject(carrying(denying('US')));
});

test('local policy with an unknown region gives no token, until the resource lists it', async () => {
  expect(await redeem(SIGNING, {})).toMatchObject(unknown('USA'));
  const at = await world.replica({
    resources: [local(FINANCE, {}), { ...local(SIGNING, denying('usa')), regions: ['USA'] }],
  });
  expect(await redeem(SIGNING, {}, {}, { at })).toMatchObject(carrying(denying('USA')));
});

test("a request may repeat the grant's own regions, and add none that is unknown", async () => {
  const asking = (...deny) =>
    redeem(FINANCE, denying('Nordics'), {
      authorization_details: JSON.stringify([entry(FINANCE, ['read'], denying(...deny))]),
    });
  expect(await asking('nordics', 'us')).toMatchObject(carrying(denying('Nordics', 'US')));
  expect(await asking('Nordics', 'Narnia')).toMatchObject(unknown('Narnia'));
});
