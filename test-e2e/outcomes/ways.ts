import { decodeJwt } from 'jose';
import { expect } from 'vitest';
import { PAYMENT_RUN } from '../clients/expansion.js';
import { boardPacket } from '../clients/parties.js';
import { ANALYTICS, FEEDBACK } from '../person-server/scene.js';

const SIGN = 'signatures.request';
const SMALL = { objects: ['board materials', 'calendar context'] };

/** Sends the form that has a box for an action, with that box ticked. */
export async function tick(person, url, action, fields = {}) {
  const box = `input[name$=":${action}"]`;
  const page = await person.visit(url);
  return person.submit(page, box, {
    [page.document.querySelector(box).getAttribute('name')]: 'on',
    ...fields,
  });
}

/** Gives one answer on the page at `url`, and gives the page or the redirect that follows. */
export async function answerAt(person, url, answer, action) {
  if (answer === 'less') {
    const strikeOut = url.includes('?') ? `${url}&view=strike-out` : `${url}/strike-out`;
    return tick(person, strikeOut, action, { decision: 'clarify' });
  }
  return person.submit(await person.visit(url), 'button[name=decision]', { decision: answer });
}

/**
 * Each way of asking. `ask` gives the proposal's `id`, a function for each place at which it can be
 * answered, and `collect`, which gives the id of the Mission that the agent ends up holding.
 */
export function waysOf(scene) {
  const approvals = (id) => `${scene.stack.authorization_server}/account/approvals/${id}`;

  async function running(intent) {
    const proposal = await scene.oauth.propose(intent);
    return proposal.complete(await scene.member.decide(proposal.approvalUrl));
  }

  async function byLink(intent, options, action = SIGN) {
    const goal = `${intent.goal} ${crypto.randomUUID()}`;
    const proposal = await scene.oauth.propose({ ...intent, goal }, options);
    const id = await scene.idOf(goal);
    let callback;
    const keep = async (step) => {
      const page = await step;
      expect(page.location, page.text).toBeDefined();
      callback = page.location;
    };
    return {
      id,
      places: {
        'its link': (answer) => keep(answerAt(scene.member, proposal.approvalUrl, answer, action)),
        Approvals: (answer) => keep(answerAt(scene.member, approvals(id), answer, action)),
        // That browser cannot reach the agent, so the person goes back to the link.
        async 'Approvals on another device'(answer) {
          await answerAt(scene.phone, approvals(id), answer, action);
          const page = await scene.member.visit(proposal.approvalUrl);
          const again = page.document.querySelector('a[href*="view=answer"]');
          await keep(scene.member.open(new URL(again.getAttribute('href'), page.url)));
        },
      },
      collect: async () => (await proposal.complete(callback)).id,
    };
  }

  async function byAauth(asked, collected) {
    const first = await scene.member.visit(asked.link);
    const id = first.url.pathname.split('/').at(-1);
    return {
      id,
      places: { Approvals: (answer) => answerAt(scene.member, approvals(id), answer) },
      async collect() {
        let answer = await asked.poll({ headers: { prefer: 'wait=1' } });
        while (answer.status === 202) answer = await asked.poll({ headers: { prefer: 'wait=1' } });
        if (answer.status !== 200) throw Object.assign(new Error(), { code: answer.body.error });
        return collected(answer.body);
      },
    };
  }

  /** An auth token names no Mission by its id, but the log of one has it. */
  async function issuedUnder(id, jti) {
    const log = await scene.parties.log(id);
    if (log.some(({ credential }) => credential?.jti === jti)) return id;
    return issuedUnder((await scene.record(id)).superseded_by, jti);
  }

  const everywhere = ['its link', 'Approvals', 'Approvals on another device'];
  const oauth = { answers: ['approve', 'deny', 'less'], narrows: 'calendar.events.read' };
  const yesOrNo = { ...oauth, answers: ['approve', 'deny'] };
  const aauth = { ...yesOrNo, places: ['Approvals'], narrows: ANALYTICS, aauth: true };

  return {
    'a link': { ...oauth, places: ['its link'], ask: () => byLink(boardPacket()) },

    'a link that expands': {
      ...oauth,
      places: everywhere,
      ask: async () => byLink(boardPacket(), { supersedes: await running(boardPacket(SMALL)) }),
    },

    'a link that revises': {
      ...oauth,
      places: everywhere,
      async ask() {
        const first = await byLink(boardPacket(), {}, 'documents.write');
        await first.places['its link']('less');
        const { clarification } = await first.collect().catch((error) => error);
        return byLink(boardPacket(), { clarificationHandle: clarification.handle });
      },
    },

    'a deferred code': {
      ...yesOrNo,
      places: ['the review'],
      async ask() {
        const asked = await byLink(boardPacket({ purpose: PAYMENT_RUN }));
        await asked.places['its link']('approve');
        const review = (answer) => answerAt(scene.admin, approvals(asked.id), answer);
        return { ...asked, places: { 'the review': review } };
      },
    },

    CIBA: {
      ...oauth,
      places: ['Approvals'],
      async ask() {
        const loginHint = scene.member.account.username;
        const proposal = await scene.oauth.proposeByBackchannel(boardPacket(), { loginHint });
        const { approvalUrl } = proposal;
        return {
          id: approvalUrl.split('/').at(-1),
          places: { Approvals: (answer) => answerAt(scene.member, approvalUrl, answer, SIGN) },
          collect: async () => (await proposal.wait()).id,
        };
      },
    },

    'an access request': {
      ...yesOrNo,
      places: ['Approvals'],
      async ask() {
        const mission = await running(boardPacket());
        const wanted = { resource: scene.stack.resources.finance, actions: ['query_financials'] };
        const request = await mission.requestAccess(wanted);
        return {
          id: request.approvalUrl.split('/').at(-1),
          places: { Approvals: (answer) => answerAt(scene.member, request.approvalUrl, answer) },
          collect: () => request.wait().then(() => mission.id),
        };
      },
    },

    'an AAuth proposal': {
      ...aauth,
      async ask() {
        const agent = await scene.agent();
        const asked = await agent.propose(['FeedbackReader', 'AnalyticsReader']);
        return byAauth(asked, ({ mission_id }) => mission_id);
      },
    },

    'an AAuth token request': {
      ...aauth,
      narrows: FEEDBACK,
      async ask() {
        const agent = await scene.running(['FeedbackReader']);
        const asked = await agent.token(ANALYTICS);
        return byAauth(asked, ({ auth_token }) => issuedUnder(agent.id, decodeJwt(auth_token).jti));
      },
    },
  };
}
