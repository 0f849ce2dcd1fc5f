import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { settingsOf, startServer } from '../../../testing/flow.fixture.js';

const A_MONTH = 30 * 86_400;
const FORMS = [
  '/account/approvals/x',
  '/account/requests/x',
  '/account/organization/stop',
  ...['/account/missions', '/account/organization/missions'].flatMap((area) =>
    ['narrow', 'evict', 'disconnect', 'revoke'].map((action) => `${area}/x/${action}`),
  ),
];

let server;
beforeAll(async () => {
  const users = settingsOf('').users.map((user) => ({ ...user, administrator: true }));
  server = await startServer({ users });
});
afterAll(() => server.stop());

const post = (path, fields) =>
  server.open(path, { method: 'POST', body: new URLSearchParams(fields) });

/** Signs in, and returns the CSRF token of a console page. */
async function csrfToken() {
  const { html } = await server.visit('/account/missions');
  return html.match(/name="csrf_token" value="([^"]+)"/)[1];
}

describe.each(FORMS)('the form at %s', (path) => {
  test('is refused without its CSRF token', async () => {
    await csrfToken();
    const { status, html } = await post(path, { move: 'revoke' });
    expect([status, html]).toEqual([403, expect.stringContaining('came from another site')]);
  });

  test('is kept if its session has ended', async () => {
    const csrf_token = await csrfToken();
    server.clock.advance(A_MONTH);
    const { status, html } = await post(path, { csrf_token, move: 'revoke' });
    expect([status, html]).toEqual([200, expect.stringContaining('it is offered again')]);
  });
});

test('a preview whose session has ended is shown after sign-in, and not as a form that failed', async () => {
  const csrf_token = await csrfToken();
  server.clock.advance(A_MONTH);
  const fields = { csrf_token, client: 'agent', move: 'revoke', preview: 'on' };
  const { html } = await server.signIn(await post('/account/organization/stop', fields));
  expect(html).toContain('is left to revoke');
  expect(html).not.toContain('Not done');
});
