import {
  AAuthAgent,
  type AAuthMission,
  type MissionProposal,
  type WaitOptions,
} from '@missionbound/agent/aauth';
import type { Fetch } from '@missionbound/oauth';
import { z } from 'zod';
import { type Scene, shortWait } from '../scene.js';
import { check } from '../steps.js';

const FEEDBACK = { name: 'FeedbackReader', description: 'Read customer feedback records' };
const ANALYTICS = { name: 'AnalyticsReader', description: 'Read detailed analytics data' };

export const M1: MissionProposal = {
  description: 'Summarize the customer feedback of Q2',
  tools: [FEEDBACK],
};
export const M2: MissionProposal = {
  description: 'Report on the feedback of Q2 and its analytics',
  tools: [FEEDBACK, ANALYTICS],
};

export const short = ({ s256 }: AAuthMission) => `s256 ${s256.slice(0, 12)}…`;

/** The AAuth agent, and what it and its person do in the scenario. */
export class Cast {
  readonly agent: AAuthAgent;
  private readonly resource: string;

  constructor(
    private readonly scene: Scene,
    fetch?: Fetch,
  ) {
    const { aauth, clients, person_server } = scene.stack;
    this.resource = aauth.resource;
    this.agent = new AAuthAgent({
      provider: { issuer: aauth.agent_provider, ...clients.agent },
      person_server,
      resources: [aauth.resource],
      access_servers: [aauth.access_server],
      local: true,
      fetch,
      onInteraction: () => check(false, 'The person was asked, and should not have been'),
    });
  }

  /** Requires `call` to send the person to the Person Server's interaction, where they decide. */
  async deciding<T>(decision: 'approve' | 'deny', call: (options: WaitOptions) => Promise<T>) {
    const visits: Promise<unknown>[] = [];
    const onInteraction = ({ url }: { url: string }) => {
      visits.push(this.scene.member.decide(url, decision));
      return visits.at(-1);
    };
    const result = await call({ onInteraction, signal: shortWait(this.scene) });
    await Promise.all(visits);
    check(visits.length === 1, `The person was asked ${visits.length} times, and not once`);
    return result;
  }

  propose(proposal: MissionProposal): Promise<AAuthMission> {
    return this.deciding('approve', (options) => this.agent.propose(proposal, options));
  }

  /** Always goes to the Person Server, whatever tokens are held. */
  authorize(mission: AAuthMission, scope: string, options?: WaitOptions): Promise<string[]> {
    return mission.authorize(this.resource, scope, {
      justification: 'The summary needs it',
      signal: shortWait(this.scene),
      ...options,
    });
  }

  /** Reads from the resource, and returns the number of records. */
  async read(mission: AAuthMission, what: 'feedback' | 'analytics'): Promise<number> {
    const signal = shortWait(this.scene);
    const response = await mission.fetch(`${this.resource}/${what}`, { signal });
    check(response.ok, `The resource answered ${response.status}`);
    const body = z
      .looseObject({ mission: z.object({ s256: z.string() }) })
      .parse(await response.json());
    check(body.mission.s256 === mission.s256, 'The resource saw another mission');
    return z.array(z.unknown()).min(1).parse(body[what]).length;
  }

  /** The running Mission that the console shows for an AAuth mission. */
  async listed({ description }: AAuthMission) {
    const all = await this.scene.member.running();
    const [entry, ...more] = all.filter(({ text }) => text.includes(description));
    check(entry && more.length === 0, 'The console does not list the mission exactly once');
    return entry;
  }

  async requireSameBlob(mission: AAuthMission): Promise<void> {
    const { blob } = await this.agent.retrieve(mission.s256);
    check(Buffer.compare(blob, mission.blob) === 0, 'The Person Server has other bytes for it');
  }
}
