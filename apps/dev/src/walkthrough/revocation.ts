import { approvePaymentRun } from './payment-run.js';
import { refusedAs, type Scene } from './scene.js';
import { Task } from './task.js';

/** A second Mission, which needs an administrator too, and which its user stops halfway. */
export async function playRevocation(scene: Scene): Promise<void> {
  const { steps, stack, member, admin } = scene;
  const { authorization_server: issuer, resources } = stack;

  const mission = await steps.run(
    'Start a payment run',
    () => approvePaymentRun(scene),
    () => `by CIBA; it waits until both ${member.name} and ${admin.name} approve`,
  );
  const task = new Task(mission, resources);
  await steps.run(
    'Revoke',
    async () => {
      await Promise.all([task.readCalendar(), task.readFinancials()]);
      await member.revoke(mission.id);
    },
    () => `${member.name} presses Revoke, while the agent holds two tokens`,
  );

  const refused = (title: string, server: string, call: () => Promise<unknown>) =>
    steps.run(title, () => refusedAs('revoked', scene, server, call), String);
  await refused('Refresh', issuer, () => mission.refresh(resources.calendar));
  await refused('Ask for an ID-JAG', issuer, () => mission.refresh(resources.finance));
  await refused('Read the calendar', resources.calendar, () => task.readCalendar());
  await refused('Read the financials', resources.finance, () => task.readFinancials());
}
