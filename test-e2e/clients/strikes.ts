/** Ticks one action on a page that lists them, and sends its form. */
export function strike(user, page, action: string, fields = {}) {
  const box = `input[name$=":${action}"]`;
  const ticked = page.document.querySelector(box).getAttribute('name');
  return user.submit(page, box, { [ticked]: 'on', ...fields });
}

/** Presses "Ask for less" on a request's page, and sends the request back without `action`. */
export async function askForLess(user, url: string, action: string) {
  const request = await user.visit(url);
  const link = request.document.querySelector('a[href*=strike-out]').getAttribute('href');
  const page = await user.open(new URL(link, request.url));
  return strike(user, page, action, { decision: 'clarify' });
}
