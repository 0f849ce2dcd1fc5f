import { expect, test } from 'vitest';
import { follow, headingOf, inspect, press, signIn, useChromium } from '../console/chromium.js';
import { useScene } from '../person-server/scene.js';

const scene = useScene('as');
const { open, expectRefusals } = useChromium();

const shownOn = (page) => page.locator('main').innerText();

async function reload(page, times) {
  for (let done = 0; done < times; done++) await page.reload();
  expectRefusals(...Array(times + 1).fill(410));
}

test('a mistyped code stays in its field, and reloading the page is not another try', async () => {
  const { url, code } = await (await scene.agent()).propose();
  const page = await open(url);
  await signIn(page, scene.stack.users.member);
  await inspect(page, 'agent-code');

  const mistyped = `${code.slice(0, 5)}0000-0000`;
  await page.getByLabel('Code').fill(mistyped);
  await press(page, 'Continue');
  await reload(page, 11);
  expect(await page.getByLabel('Code').inputValue()).toBe(mistyped);
  expect(await shownOn(page)).not.toContain('invalid_code');
  await inspect(page, 'agent-code-wrong');

  await page.getByLabel('Code').fill(code);
  await press(page, 'Continue');
  expect(await headingOf(page)).toContain('asks you to approve');
});

test('a code that the person has used names its agent, and leads to the request', async () => {
  const agent = await scene.agent();
  const { link } = await agent.propose();
  const page = await open(link);
  expect(await shownOn(page)).toContain('to review what an agent is asking for');
  await signIn(page, scene.stack.users.admin);

  await page.goto(link);
  await reload(page, 1);
  expect(await shownOn(page)).toContain(agent.name);
  await inspect(page, 'agent-code-used');
  await follow(page, 'Open the request');
  expect(await headingOf(page)).toContain('asks you to approve');
});
