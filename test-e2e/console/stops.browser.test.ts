import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { useScene } from '../person-server/scene.js';
import { follow, inspect, navigating, press, signIn, useChromium } from './chromium.js';
import { addAccounts, paymentRun, Scene } from './scene.js';

const mainOf = async (page) => (await page.locator('main').innerText()).replace(/\s+/g, ' ');

/** More people, a lifetime that is not the default, and the server's own agent provider. */
function configure(settings) {
  addAccounts(settings);
  const server = settings['authorization-server'];
  const [member] = server.users;
  const add = (username, name) => server.users.push({ ...member, sub: username, username, name });
  for (let n = 0; n < 30; n++) add(`person-${n}`, `Ärztin ${n}`);
  for (const twin of ['twin-a', 'twin-b']) add(twin, 'Twin');
  settings['person-server'].lifetimes = { auth_token: 420 };
  settings['person-server'].agent_providers.push({ issuer: server.url, tenant: member.tenant });
}

describe('a stop always stops, or says that it did not', () => {
  const { open } = useChromium();
  const world = useScene('mas', configure);
  let people = 0;

  /** Someone who has nothing yet. */
  function newcomer() {
    const scene = new Scene(world.stack, world.parties);
    const name = `Ärztin ${people}`;
    return { scene, name, user: scene.account(`person-${people++}`) };
  }

  async function enter(user, path, options) {
    const page = await open(`${world.stack.authorization_server}/account${path}`, options);
    await signIn(page, user.account);
    return page;
  }

  /** Gives the other tab, at the sign-in page. */
  async function signOutElsewhere(page) {
    const [opened] = await Promise.all([
      page.context().waitForEvent('page'),
      page.getByRole('link', { name: 'Missionbound' }).click({ modifiers: ['ControlOrMeta'] }),
    ]);
    await opened.waitForLoadState();
    await opened.bringToFront();
    await press(opened, 'Sign out');
    await page.bringToFront();
    return opened;
  }

  describe('after the session has ended', () => {
    test('Revoke is offered again, marked as not done', async () => {
      const { scene, user } = newcomer();
      const id = await scene.approved(user);
      const page = await enter(user, '/missions');
      await signOutElsewhere(page);
      await press(page, 'Revoke');
      await signIn(page, user.account);

      expect(await mainOf(page)).toContain('Not done. Your session had ended');
      expect(await page.locator('#not-done').allInnerTexts()).toEqual(['Revoke']);
      await inspect(page, 'not-done');
      const offered = page.url();
      await page.reload();
      expect(await scene.states(id)).toEqual(['active']);
      await press(page, 'Revoke');
      expect(await scene.states(id)).toEqual(['revoked']);
      await page.goto(offered);
      expect(await mainOf(page)).not.toContain('Not done');
    });

    test('the ticks are kept, even if the browser has lost its cookies', async () => {
      const { scene, user } = newcomer();
      const id = await scene.approved(user);
      const page = await enter(user, `/missions/${id}/narrow`, { javaScriptEnabled: false });
      await page.getByLabel('Write documents').check();
      await page.context().clearCookies();
      await press(page, 'Take away');
      expect(await mainOf(page)).toContain('Sign in');
      await signIn(page, user.account);

      expect(await page.locator('label:has(:checked)').allInnerTexts()).toEqual([
        'Write documents',
      ]);
      expect(await scene.states(id)).toEqual(['active']);
    });

    test('a decision is offered again, and only in that browser', async () => {
      const { scene, user } = newcomer();
      const id = await scene.ask(user);
      const page = await enter(user, `/approvals/${id}`);
      await signOutElsewhere(page);
      await press(page, 'Deny');
      await signIn(page, user.account);
      expect(await page.locator('#not-done').allInnerTexts()).toEqual(['Deny']);
      expect((await user.visit(page.url())).text).not.toContain('Not done');
    });

    test('another account is told that it was not done, and is offered nothing', async () => {
      const { scene, user } = newcomer();
      const id = await scene.approved(user);
      const page = await enter(world.admin, `/organization/missions/${id}`);
      await signOutElsewhere(page);
      await press(page, 'Revoke');
      await signIn(page, user.account);

      expect(await mainOf(page)).toMatch(/Not done.*another account/);
      expect(await page.locator('main button').count()).toBe(0);
      expect(await scene.states(id)).toEqual(['active']);
      await inspect(page, 'not-done-other-account');
    });
  });

  describe('a double click does one thing', () => {
    async function doubleClick(page, target) {
      await target.scrollIntoViewIfNeeded();
      const { x, y, width, height } = await target.boundingBox();
      const click = () => page.mouse.click(x + width / 2, y + height / 2);
      await Promise.all([navigating(page, click()), sleep(450)]);
      await click();
      await page.waitForLoadState('networkidle');
    }

    /** Whether a click in the middle of the button would reach it, `ms` after the page appeared. */
    const reachable = (button, ms) =>
      button.evaluate((element, ms) => {
        element.style.animationName = 'none';
        element.scrollIntoView();
        element.style.animationName = '';
        for (const animation of element.getAnimations()) animation.currentTime = ms;
        const { x, y, width, height } = element.getBoundingClientRect();
        return document.elementFromPoint(x + width / 2, y + height / 2) === element;
      }, ms);

    test('on Revoke, with no JavaScript', async () => {
      const { scene, user } = newcomer();
      const ids = [await scene.approved(user), await scene.approved(user)];
      const page = await enter(user, '/missions', { javaScriptEnabled: false });
      // With a notice above the list already, the next card moves exactly into the first one's place.
      await scene.approved(user);
      await page.reload();
      await press(page, 'Revoke', page.locator('article').first());
      await page.goto(page.url());
      await doubleClick(page, page.getByRole('button', { name: 'Revoke' }).first());
      expect(await scene.states(...ids)).toEqual(['active', 'revoked']);
    });

    test('on a request in Approvals, and on its Approve', async () => {
      const { scene, user } = newcomer();
      await scene.ask(user, paymentRun());
      const page = await enter(user, '/approvals');
      await follow(page, 'Pay the vendor');
      const approve = page.getByRole('button', { name: 'Approve' });
      expect([await reachable(approve, 500), await reachable(approve, 1000)]).toEqual([
        false,
        true,
      ]);
      await press(page, 'Approve');
      expect(await reachable(page.getByRole('button', { name: 'Deny' }), 500)).toBe(false);
    });
  });
});
