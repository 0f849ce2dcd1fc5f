import { type Mission, OutOfBoundsError } from '@missionbound/agent';
import { BOARD_PACKET_PROMPT, intentFor } from './demo-agent.js';
import { refusedAs, type Scene, shortWait, unexpected } from './scene.js';
import { check, refusalOf } from './steps.js';
import { Task } from './task.js';

/** The ten steps of the profile's Worked Example, under the numbers that it gives them. */
export async function playWorkedExample(scene: Scene): Promise<void> {
  const { steps, stack } = scene;
  const mission = await begin(scene);
  const task = new Task(mission, stack.resources);

  await steps.run(
    'Draft',
    async () => {
      const events = await task.readCalendar();
      await task.writeAndFindDocument();
      return events;
    },
    ({ items }) => `reads ${items.length} events and writes the packet, with a token for each API`,
  );
  await expand(scene, mission, task);
  await steps.run(
    'Hand off to signing',
    () => task.requestSignature(),
    () => 'signature requested, by ID-JAG through the Resource AS',
  );
  await steps.run(
    'Complete',
    () => mission.complete({ reason: 'The packet is out for signature' }),
    () => 'the agent says that it is done, and policy accepts',
  );

  const refused = (resource: string) =>
    refusedAs('completed', scene, stack.authorization_server, () => mission.refresh(resource));
  await steps.run(
    'Refresh, exchange',
    async () => {
      await refused(stack.resources.docs);
      return refused(stack.resources.signing);
    },
    String,
  );
}

async function begin({ steps, stack, agent, member }: Scene): Promise<Mission> {
  const prompt = BOARD_PACKET_PROMPT;
  const intent = await steps.run(
    'Shape',
    () => intentFor(prompt),
    () => `"${prompt}"`,
  );
  const proposal = await steps.run(
    'Propose',
    () => agent.propose(intent, { evidence: { prompt } }),
    () => `by PAR: ${intent.objects.join(', ')}`,
  );
  await steps.run(
    'Validate',
    async () => {
      const consent = await member.read(proposal.approvalUrl);
      check(consent.includes('14 days'), 'The consent page does not show the narrowed window');
    },
    () => 'policy narrows 30 days of calendar to 14, and asks the user',
  );
  return steps.run(
    'Approve',
    async () => {
      const mission = await proposal.complete(await member.decide(proposal.approvalUrl, 'approve'));
      const calendar = mission.authority.find(
        ({ resource }) => resource === stack.resources.calendar,
      );
      check(calendar?.constraints.time_window === 'P14D', 'The calendar window was not narrowed');
      check(mission.origin === stack.mission_authority, `Its origin is ${mission.origin}`);
      return mission;
    },
    ({ id }) => `${member.name} approves ${id}; the agent checks its authority_hash`,
  );
}

async function expand(scene: Scene, mission: Mission, task: Task): Promise<void> {
  const { steps, stack, member } = scene;
  const { request, approvalUrl } = await steps.run(
    'Ask for finance',
    async () => {
      // Naming the issuer makes the server decide. Otherwise the library would refuse without
      // asking it.
      const ask = () => mission.refresh(stack.resources.finance, { issuer: stack.resource_as });
      const refusal = await refusalOf(ask);
      const byServer = refusal.server === stack.authorization_server;
      check(refusal instanceof OutOfBoundsError && byServer, unexpected(refusal));

      const request = await task.askForFinancials();
      check(request.approvalUrl, 'The access request does not wait for the user');
      return { request, approvalUrl: request.approvalUrl, code: refusal.code };
    },
    ({ code }) => `refused with ${code} and a ticket, so the agent files an access request`,
  );
  await steps.run(
    'Expand',
    async () => {
      const predecessor = mission.id;
      await member.decide(approvalUrl, 'approve');
      await request.wait({ signal: shortWait(scene) });
      check(mission.id !== predecessor, 'The Mission grew in place');
      return task.readFinancials();
    },
    ({ period }) => `${member.name} approves a successor, under which the agent reads ${period}`,
  );
}
