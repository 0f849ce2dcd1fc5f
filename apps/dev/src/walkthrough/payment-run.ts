import type { Mission, MissionIntent } from '@missionbound/agent';
import { intentFor, PAYMENT_RUN_PROMPT } from './demo-agent.js';
import { type Scene, shortWait } from './scene.js';
import { check } from './steps.js';

/** Proposes by CIBA, and has both the user and an administrator approve. */
export async function approvePaymentRun(
  scene: Scene,
  context?: MissionIntent['context'],
): Promise<Mission> {
  const { agent, member, admin } = scene;
  const intent = { ...(await intentFor(PAYMENT_RUN_PROMPT)), ...(context && { context }) };
  const { approvalUrl, wait } = await agent.proposeByBackchannel(intent, {
    loginHint: member.name,
  });
  check(approvalUrl, 'The server does not say where to decide');
  await member.decide(approvalUrl, 'approve');
  await admin.decide(approvalUrl, 'approve');
  return wait({ signal: shortWait(scene) });
}
