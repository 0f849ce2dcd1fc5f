import type { ErrorFormat } from './route-defaults.js';

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>There is no page here</title>
<link rel="icon" href="data:,">
<main>
<h1>There is no page here</h1>
<p>This service answers programs, and has no pages. People sign in at their authorization server.</p>
</main>
</html>`;

/** What a browser gets for a wrong address from a role that has no pages of its own. */
export const noPage: ErrorFormat = (_error, reply) => {
  reply
    .header('content-security-policy', "default-src 'none'; img-src data:; frame-ancestors 'none'")
    .type('text/html; charset=utf-8')
    .send(PAGE);
};
