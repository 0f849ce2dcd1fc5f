import { createHash, randomUUID } from 'node:crypto';
import { formatMission, parseRequirement } from '@missionbound/aauth';
import { decodeJwt, decodeProtectedHeader } from 'jose';
import { send } from '../clients/oauth-client.js';
import { DESCRIPTION, FEEDBACK } from '../person-server/scene.js';
import { inTurn, outcomeOf } from './fuzz.js';
import { signatureOf, signed } from './jwt.js';
import { write } from './mutations.js';
import { missionPage, shown } from './services.js';

const opened = (jwt) => ({ header: decodeProtectedHeader(jwt), claims: decodeJwt(jwt) });
const listOf = (value) => (Array.isArray(value) ? value : [value]);
const textOf = (value) => (typeof value === 'string' ? value : write(value));
/** As much of a value as `fetch` will put in a header. */
const fieldOf = (value) =>
  textOf(value)
    .replace(/[^\t\x20-\x7e\x80-\xff]/g, '\xff')
    .trim();

/** RFC 9421 §2.5 by hand, so that a malformed field still gets a true signature. */
async function post(scene, agent, path, { body, token, fields = {}, covered, parameters }) {
  const url = new URL(path, scene.stack.person_server);
  const text = write(body);
  const headers = {
    'content-type': 'application/json',
    'content-digest': `sha-256=:${createHash('sha256').update(text).digest('base64')}:`,
    'signature-key': `sig=jwt;jwt="${token ?? agent.signer.token}"`,
  };
  for (const [name, value] of Object.entries(fields)) {
    if (/^[a-z-]+$/.test(name) && value !== undefined) headers[name] = fieldOf(value);
  }
  const values = { '@method': 'POST', '@authority': url.host, '@path': path, ...headers };
  const names = listOf(covered ?? Object.keys(values)).map(fieldOf);
  const stated = Object.entries(parameters ?? freshParameters()).slice(0, 9);
  const input = fieldOf(
    `(${names.map((name) => `"${name}"`).join(' ')})${stated.map(([name, value]) => `;${name}=${write(value)}`).join('')}`,
  );
  const base = [
    ...names.map((name) => `"${name}": ${values[name]}`),
    `"@signature-params": ${input}`,
  ];
  const signature = await signatureOf(base.join('\n'), agent.signer.key.privateKey);
  headers['signature-input'] = `sig=${input}`;
  headers.signature = `sig=:${signature.toString('base64')}:`;

  const answer = await send(url, { method: 'POST', headers, body: text });
  const asked = parseRequirement(answer.headers.get('aauth-requirement'));
  if (asked?.code) await shown(scene.member, `${asked.url}?code=${asked.code}`);
  const pending = answer.headers.get('location');
  // The proposal is withdrawn, since an agent may have only so many.
  if (pending) outcomeOf(await agent.send(pending, { method: 'DELETE' }));
  return outcomeOf(answer);
}

function freshParameters() {
  const created = Math.floor(Date.now() / 1000);
  return { created, expires: created + 60, nonce: randomUUID() };
}

const ACTION = {
  action: 'FeedbackReader',
  description: 'Read',
  parameters: { page: 1, of: ['a'] },
};

export async function signedHeaders(scene) {
  const agent = await scene.running();
  const fields = {
    'aauth-mission': formatMission(agent.mission),
    'aauth-capabilities': 'interaction, clarification',
    'signature-key': `sig=jwt;jwt="${agent.signer.token}"`,
    'content-type': 'application/json',
    'content-digest': `sha-256=:${createHash('sha256').update(write(ACTION)).digest('base64')}:`,
  };
  const covered = ['@method', '@authority', '@path', ...Object.keys(fields)];
  return {
    valid: () => ({ fields, covered, parameters: freshParameters() }),
    attempt: ({ fields, ...signing }) =>
      post(scene, agent, '/audit', { ...signing, fields: fields ?? {}, body: ACTION }),
  };
}

export async function aauthTokens(scene) {
  const agent = await scene.running();
  const resourceToken = async () => opened(await agent.resourceToken(FEEDBACK));
  const agentToken = opened(agent.signer.token);
  agentToken.claims.ps = scene.stack.person_server;
  return {
    valid: async () => ({ agent: agentToken, resource: await resourceToken() }),
    attempt: async (input) =>
      post(scene, agent, '/token', {
        token: await signed(input.agent ?? {}, scene.provider.key.privateKey),
        body: { resource_token: await signed(input.resource ?? {}, scene.resource.key.privateKey) },
      }),
    finish: () => missionPage(scene, agent.id),
  };
}

export async function aauthBodies(scene) {
  const agent = await scene.running();
  const common = { mission: agent.mission, capabilities: ['interaction'] };
  const requests = [
    ['/mission', { description: DESCRIPTION, tools: [{ name: 'FeedbackReader' }] }],
    ['/audit', { ...ACTION, result: { rows: 3 } }],
    ['/permission', { ...ACTION, action: 'SendMail' }],
    ['/interaction', { type: 'question', question: 'Which quarter?' }],
  ];
  let path;
  return {
    valid(index) {
      const [to, body] = inTurn(index, requests);
      path = to;
      return { body: { ...common, ...body } };
    },
    attempt: ({ body }) => post(scene, agent, path, { body }),
    finish: () => missionPage(scene, agent.id),
  };
}
