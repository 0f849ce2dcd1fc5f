import { canonicalJson } from '@missionbound/core';
import { DOCS, startAuthority } from '../../authority.fixture.js';
import { EvaluationsController } from '../../http/authzen/evaluations.controller.js';
import { DecisionPoint } from '../authzen/decision-point.js';

export const DESK = 'https://desk.example';
const outcomeOf = ({ decision, context }) => ({ permitted: decision, ...context });
const usd = (amount) => ({ amount, currency: 'USD' });

/** Docs asks about each `write` and each large `pay`, and a rule about each `share` and `sign`. */
export function withCallApproval(settings) {
  const [docs] = settings.catalog.resources;
  Object.assign(docs, {
    actions: { ...docs.actions, pay: 'Pay', share: 'Share' },
    spending: ['pay'],
    enforces: ['folder', 'max_budget'],
    asks_decision_point: true,
    call_approval: { write: {}, pay: { above: usd('1000'), total_above: usd('2500') } },
  });
  settings.catalog.resources.push({
    resource: DESK,
    name: 'Desk',
    authorization_servers: [],
    actions: { wipe: 'Wipe' },
    asks_decision_point: true,
    call_approval: { wipe: {} },
  });
  settings.catalog.objects[0].grants.push(
    { resource: DOCS, actions: ['pay', 'share'] },
    { resource: DESK, actions: ['wipe'] },
  );
  settings.approvals = {
    max_live_missions: 1000,
    rules: [
      { actions: ['share', 'sign'], call_approval: {} },
      { user_groups: ['new'], actions: ['read'], call_approval: {} },
    ],
    webhooks: [
      { tenant: 'acme', url: 'http://127.0.0.1:1/json' },
      { tenant: 'acme', url: 'http://127.0.0.1:1/slack', format: 'slack' },
    ],
  };
  settings.decisions = {
    policy: `permit (principal, action, resource);
      forbid (principal, action, resource) when { context.request has parameters
        && [{ force: true }, "false"].contains(context.request.parameters) };`,
  };
  settings.erasure = { tenants: ['acme'] };
  settings.caps = { waiting_calls: 3, unused_calls_per_hour: 5 };
}

/** Two replicas whose catalog holds calls, and a way to make calls at either. */
export async function startCalls(topology) {
  const stack = await startAuthority(topology, undefined, { edit: withCallApproval });
  const replicas = [stack, await stack.replica({ edit: withCallApproval })];
  const { authority, clock } = stack;
  const api = { client_id: 'api', holder: 'api', tenants: ['acme'], audiences: [DOCS] };
  const user = { tenant: 'acme', subject: 'user' };

  const begin = async (seconds = 86_400) => {
    const mission = await stack.approved(seconds);
    const { authorization_details } = (await mission.read()).disclosure;
    await mission.derive({ new_key: {} });
    const evaluationOf = (name, parameters, options = {}) => {
      const { at = 0, resource = DOCS, spend, facts, token, context } = options;
      const claims = {
        jti: 'token',
        client_id: 'agent',
        iat: clock.seconds(),
        cnf: { jkt: 'key' },
      };
      return {
        subject: { type: 'user', id: 'user' },
        action: { name, properties: spend },
        resource: { type: 'resource', id: resource, properties: { folder: 'board', ...facts } },
        context: {
          mission: { id: mission.id, origin: replicas[at].authority.origin },
          token: { ...claims, authorization_details, ...token },
          parameters: parameters && canonicalJson(parameters),
          ...context,
        },
      };
    };
    const call = async (name, parameters, options = {}) => {
      const { at = 0, caller = api } = options;
      const point = replicas[at].engine.get(DecisionPoint);
      return outcomeOf(await point.evaluate(caller, evaluationOf(name, parameters, options)));
    };
    /** Each item holds the arguments of `call`. */
    const batch = async (...items) => {
      const evaluations = items.map((item) => evaluationOf(...item));
      const body = JSON.parse(JSON.stringify({ evaluations, options: { independent: true } }));
      const answers = await stack.engine.get(EvaluationsController).many(api, body);
      return answers.evaluations.map(outcomeOf);
    };
    return { ...mission, call, batch };
  };
  const read = (id, who?) => authority.callApproval({ ...user, id, ...who });
  const answer = async ({ call_approval: { id } }, word = 'approve', changes = {}, at = 0) => {
    const { digest } = await read(id);
    return replicas[at].authority.answerCall({ ...user, id, digest, answer: word, ...changes });
  };
  const list = (filter) => authority.callApprovals({ ...user, ...filter });
  return { ...stack, begin, readCall: read, answer, list };
}

export const LETTER = { to: 'a-secret-name', text: 'Hello' };
export const WAITS = {
  permitted: false,
  reason: 'approval_required',
  call_approval: { status: 'pending' },
};

export const statusOf = async ({ call_approval }) =>
  (await (await fetch(call_approval.status_uri)).json()).status;
