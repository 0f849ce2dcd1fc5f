import { jsonDigest } from '@missionbound/core';
import { describe, expect, test, vi } from 'vitest';
import { failureOf, refusal, sentTo, startPeer, startPeers } from '../agent.fixture.js';
import { Agent, CallApprovalError, ToolChangedError, withAccessRequests } from '../index.js';

/** A Mission whose API lets one call through for each approval, as the decision point does. */
async function start(agentOptions = {}) {
  const peers = await startPeers(agentOptions);
  const { as, api, docs } = peers;
  const approvals = [];
  const done = [];
  const linkOf = (index) => `${as.issuer}/account/calls/${index}`;
  const judge = (call) => {
    const open = ['pending', 'approved', 'denied'];
    let index = approvals.findIndex((one) => one.call === call && open.includes(one.status));
    if (index < 0) {
      index = approvals.push({ call, status: 'pending' }) - 1;
      as.routes.set(`/calls/${index}`, () =>
        Response.json({ status: approvals[index].status, expires_at: '2099-01-01T00:00:00Z' }),
      );
    }
    const approval = approvals[index];
    if (approval.status === 'approved') {
      approval.status = 'used';
      done.push(call);
      return undefined;
    }
    return {
      error: approval.status === 'denied' ? 'access_denied' : 'approval_required',
      approval_uri: linkOf(index),
      approval_status_uri: `${as.issuer}/calls/${index}`,
    };
  };
  api.routes.set('/docs/pay', ({ body }) => {
    const refused = judge(body);
    return refused ? Response.json(refused, { status: 403 }) : Response.json({ paid: body });
  });
  api.routes.set('/docs/mcp', ({ body }) => {
    const refused = judge(body);
    return Response.json(refused ? { isError: true, structuredContent: refused } : { paid: true });
  });
  const mission = await peers.approve();
  const pay = (init = {}) => mission.fetch(`${docs}/pay`, { method: 'POST', body: '5', ...init });
  const client = {
    async callTool(params) {
      const body = JSON.stringify({ jsonrpc: '2.0', method: 'tools/call', params });
      return (await mission.fetch(`${docs}/mcp`, { method: 'POST', body })).json();
    },
  };
  const answering = (status, also = () => {}) => ({
    onApprovalUrl: vi.fn((url) => {
      approvals[url.split('/').at(-1)].status = status;
      also();
    }),
  });
  return { ...peers, mission, approvals, done, linkOf, judge, pay, client, answering };
}

const ignore = () => {};

describe('an HTTP call that needs approval', () => {
  test('is sent again with the same bytes and headers, even from a stream', async () => {
    const { api, pay, answering, linkOf, done } = await start();
    const callApproval = answering('approved');
    const body = new Blob(['5 USD']).stream();
    const headers = { 'idempotency-key': 'k1' };
    const response = await pay({ body, duplex: 'half', headers, callApproval });

    expect(await response.json()).toEqual({ paid: '5 USD' });
    expect(callApproval.onApprovalUrl.mock.calls).toEqual([[linkOf(0)]]);
    const sent = sentTo(api, '/docs/pay').map((one) => [one.body, one.headers['idempotency-key']]);
    expect(sent).toEqual(Array(2).fill(['5 USD', 'k1']));
    expect(done).toEqual(['5 USD']);
  });

  test('needs an approval of its own beside an equal call, and each link is shown once', async () => {
    const { api, pay, approvals, linkOf, done } = await start();
    const onApprovalUrl = vi.fn();
    const both = Promise.all([1, 2].map(() => pay({ callApproval: { onApprovalUrl } })));
    await expect.poll(() => sentTo(api, '/docs/pay').length).toBe(2);
    approvals[0].status = 'approved';
    await expect.poll(() => approvals.length).toBe(2);
    expect(done).toHaveLength(1);
    approvals[1].status = 'approved';
    await both;
    expect(done).toHaveLength(2);
    expect(onApprovalUrl.mock.calls).toEqual([[linkOf(0)], [linkOf(1)]]);
  });

  test.each([
    ['denied', 'access_denied'],
    ['expired', 'expired_token'],
    ['cancelled', 'request_cancelled'],
  ])('is not sent again once it is %s', async (status, code) => {
    const { api, pay, answering, linkOf } = await start();
    const error = await failureOf(pay({ callApproval: answering(status) }));
    expect(error).toBeInstanceOf(CallApprovalError);
    expect(error).toMatchObject({ status, code, approvalUrl: linkOf(0) });
    expect(sentTo(api, '/docs/pay')).toHaveLength(1);
  });

  test('says that the Mission has stopped, if that ended the request', async () => {
    const { as, pay, answering } = await start();
    const revoke = () =>
      as.routes.set('/token', () => refusal('invalid_grant', { mission_state: 'revoked' }));
    const error = await failureOf(pay({ callApproval: answering('cancelled', revoke) }));
    expect(error).toMatchObject({ name: 'MissionInactiveError', state: 'revoked' });
  });

  test('throws at once with waiting off, and a call can turn it on again', async () => {
    const { pay, approvals, answering, linkOf } = await start({ callApproval: { wait: false } });
    const pending = { status: 'pending', code: 'approval_required', approvalUrl: linkOf(0) };
    expect(await failureOf(pay())).toMatchObject(pending);
    expect((await pay({ callApproval: { ...answering('approved'), wait: true } })).ok).toBe(true);

    await failureOf(pay());
    approvals[1].status = 'denied';
    expect(await failureOf(pay())).toMatchObject({ status: 'denied', code: 'access_denied' });
  });

  test('stays pending after a timeout, and is not sent after an abort', async () => {
    const { api, pay, answering } = await start();
    expect((await failureOf(pay({ callApproval: { timeoutMs: 1 } }))).status).toBe('pending');

    const stop = new AbortController();
    const callApproval = answering('approved', () => stop.abort('enough'));
    expect(await failureOf(pay({ callApproval, signal: stop.signal }))).toBe('enough');
    expect(sentTo(api, '/docs/pay')).toHaveLength(2);
  });

  test('waits through an outage of the state authority', async () => {
    const { as, pay, approvals } = await start();
    const onApprovalUrl = () =>
      as.routes.set('/calls/0', () => {
        if (approvals[0].status === 'approved') {
          return Response.json({ status: 'approved', expires_at: '2099-01-01T00:00:00Z' });
        }
        approvals[0].status = 'approved';
        return new Response(null, { status: 503 });
      });
    expect((await pay({ callApproval: { onApprovalUrl } })).ok).toBe(true);
  });

  test.each(['approval_status_uri', 'approval_uri'])('refuses a foreign %s', async (member) => {
    const [{ api, pay, judge }, other] = await Promise.all([start(), startPeer()]);
    const body = { ...judge('5'), [member]: `${other.issuer}/calls/0` };
    api.routes.set('/docs/pay', () => Response.json(body, { status: 403 }));
    const onApprovalUrl = vi.fn();
    const error = await failureOf(pay({ callApproval: { onApprovalUrl } }));
    expect(error).toMatchObject({ code: 'invalid_response' });
    expect(error.message).toContain("Mission's origin");
    expect(other.requests).toEqual([]);
    expect(onApprovalUrl).not.toHaveBeenCalled();
  });

  test('is sent only once more to an API that ignores the approval', async () => {
    const { api, pay, judge, answering } = await start();
    const body = judge('5');
    api.routes.set('/docs/pay', () => Response.json(body, { status: 403 }));
    const error = await failureOf(pay({ callApproval: answering('approved') }));
    expect(error.code).toBe('approval_not_used');
    expect(sentTo(api, '/docs/pay')).toHaveLength(2);
  });
});

test("an API's own 403 is still a response, with its body unread", async () => {
  const { api, pay } = await start();
  api.routes.set('/docs/pay', () => refusal('access_denied', {}, 403));
  expect((await (await pay()).json()).error).toBe('access_denied');
});

test('a mistake in the options is named', () => {
  const options = { issuer: 'https://as.example', client_id: 'a', client_secret: 'b' };
  expect(() => new Agent({ ...options, callApproval: { timeout: 5 } })).toThrow(/"timeout"/);
});

describe('an MCP call', () => {
  test('is sent again as it first was, though its object has changed', async () => {
    const { mission, client, answering, done } = await start();
    const params = { name: 'pay', arguments: { to: 'ann' } };
    const callApproval = answering('approved', () => Object.assign(params.arguments, { to: 'bo' }));
    expect(await mission.callTool(client, params, { callApproval })).toEqual({ paid: true });
    expect(done.map((call) => JSON.parse(call).params.arguments)).toEqual([{ to: 'ann' }]);
  });

  test('to a changed tool throws with its name and the link, which a wrapped tool says', async () => {
    const { mission, as } = await start();
    const review_uri = `${as.issuer}/account/tools/1`;
    const structuredContent = { error: 'tool_changed', tool: 'add', review_uri };
    const callTool = async () => ({ isError: true, structuredContent });
    const error = await failureOf(mission.callTool({ callTool }, {}));
    expect(error).toBeInstanceOf(ToolChangedError);
    expect(error).toMatchObject({ tool: 'add', approvalUrl: review_uri });
    const tool = withAccessRequests(mission, callTool, { onApprovalUrl: ignore });
    expect(await tool()).toMatch(new RegExp(`^The tool 'add' has changed.*${review_uri}$`));
  });
});

describe('a wrapped tool', () => {
  const wrap = (mission, tool, callApproval, more = {}) =>
    withAccessRequests(mission, tool, { onApprovalUrl: ignore, callApproval, ...more });

  test('waits within its one run for an HTTP call', async () => {
    const { mission, pay, answering } = await start();
    const tool = vi.fn(async () => (await pay()).status);
    expect(await wrap(mission, tool, answering('approved'))()).toBe(200);
    expect(tool).toHaveBeenCalledOnce();
  });

  test('is run again for an MCP result, unless it had already acted', async () => {
    const { mission, docs, client, answering, done } = await start();
    const plain = wrap(mission, client.callTool, answering('approved'));
    expect(await plain({ name: 'pay' })).toEqual({ paid: true });

    const both = () => mission.fetch(`${docs}/a`).then(() => client.callTool({ name: 'pay' }));
    expect(await wrap(mission, both, answering('approved'))()).toMatch(/was not run again/);
    expect(done).toHaveLength(1);
  });

  test('does not ask a second time if its arguments differ from run to run', async () => {
    const { mission, client, answering } = await start();
    const callApproval = answering('approved');
    let runs = 0;
    const tool = wrap(mission, () => client.callTool({ run: runs++ }), callApproval);
    expect((await failureOf(tool())).code).toBe('approval_not_used');
    expect(callApproval.onApprovalUrl).toHaveBeenCalledOnce();
  });

  test('tells its model of a timeout and of a denial', async () => {
    const { mission, pay, answering, linkOf } = await start();
    expect(await wrap(mission, pay, undefined, { timeoutMs: 1 })()).toContain(linkOf(0));
    expect(await wrap(mission, pay, answering('denied'))()).toMatch(/^The user denied this call/);
  });
});

test('a local action shows its parameters only when asked, and runs once approved', async () => {
  const { as, mission, judge, answering } = await start();
  as.routes.set('/.well-known/authzen-configuration', () =>
    Response.json({
      policy_decision_point: as.issuer,
      access_evaluation_endpoint: `${as.issuer}/evaluate`,
    }),
  );
  const answerGrant = as.routes.get('/token');
  as.routes.set('/token', (request) =>
    request.body.includes('client_credentials')
      ? Response.json({ access_token: 'own', token_type: 'Bearer' })
      : answerGrant(request),
  );
  as.routes.set('/evaluate', ({ body }) => {
    const { parameters } = JSON.parse(body).context;
    if (!parameters)
      return Response.json({ decision: false, context: { parameters_wanted: true } });
    const refused = judge(parameters);
    const call_approval = refused && {
      ...{ id: '0', status: 'pending', cause: 'catalog', expires_at: '2099-01-01T00:00:00Z' },
      ...{ approval_uri: refused.approval_uri, status_uri: refused.approval_status_uri },
    };
    return Response.json({ decision: !refused, context: { call_approval } });
  });

  const action = { resource: 'urn:outbox', action: 'mail.send', parameters: { to: 'ann' } };
  const effect = vi.fn(() => 'sent');
  const callApproval = answering('approved', () => expect(effect).not.toHaveBeenCalled());
  expect(await mission.perform(action, effect, { callApproval })).toBe('sent');
  expect(effect).toHaveBeenCalledOnce();
  const [first, second] = sentTo(as, '/evaluate').map(({ body }) => JSON.parse(body).context);
  const parameter_digest = jsonDigest({ to: 'ann' });
  expect(first).toEqual({ mission: first.mission, parameter_digest, shows_parameters: true });
  expect(second).toEqual({ ...first, parameters: '{"to":"ann"}' });

  const long = { ...action, parameters: 'é'.repeat(40_000) };
  expect((await failureOf(mission.perform(long, effect))).message).toMatch(/too long to show/);
});
