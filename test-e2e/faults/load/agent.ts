import { call, newKey } from '../../clients/oauth-client.js';
import { boardPacket, grantType, tokenType } from '../../clients/parties.js';
import { isUnknown } from '../history.js';

/** Well inside the five minutes that an ID-JAG lives. */
const GRANT_KEPT_MS = 200_000;

/** One Mission, and every request that its agent or the operator can make about it. */
export class Agent {
  private key;
  private id;
  private refreshToken;
  private accessToken;
  private localToken;
  private grants = [];

  constructor(
    private readonly run,
    readonly name: string,
  ) {}

  /** Goes through the real pages. False if a step failed, which leaves the Mission as it is. */
  async begin(): Promise<boolean> {
    const { parties } = this.run;
    const user = parties.users.member;
    const pushed = await this.record('propose', () =>
      parties.push(boardPacket({ goal: this.name })),
    );
    if (!pushed.ok) return false;
    const page = await this.record('page', () => user.visit(pushed.url));
    if (!page.ok) return false;
    const approve = () => user.submit(page, 'button[name=decision]', { decision: 'approve' });
    const decided = await this.record('approve', approve);
    if (!decided.ok) return false;

    this.key = await newKey();
    const { ok, body } = await this.token('code', pushed.redemption(decided.location));
    if (!ok) return false;
    this.id = body.mission.id;
    this.refreshToken = body.refresh_token;
    this.accessToken = body.access_token;
    return true;
  }

  /** Gives nothing if the agent does not hold the credential that the request needs. */
  async send(kind: string) {
    return (await this.requests[kind]())?.operation;
  }

  private readonly requests = {
    refresh: () =>
      this.token('refresh', { grant_type: 'refresh_token', refresh_token: this.refreshToken }),
    exchange: () => this.exchange('exchange', 'access_token', this.accessToken),
    'id-jag': () => this.obtainGrant(),
    redeem: () => this.redeem(),
    docs: () => this.use('docs', '/folders/board-materials/documents', this.accessToken),
    calendar: () => this.use('calendar', '/events?days=7', this.accessToken),
    signing: () =>
      this.use('signing', '/requests', this.localToken, { method: 'POST', json: { title: 'Q2' } }),
    suspend: () => this.move('suspend'),
    resume: () => this.move('resume'),
    revoke: () => this.move('revoke'),
  };

  private async obtainGrant() {
    const answer = await this.exchange('id-jag', 'refresh_token', this.refreshToken, {
      requested_token_type: tokenType('id-jag'),
      audience: this.run.parties.stack.resource_as,
    });
    if (answer.ok) {
      this.grants.push({ assertion: answer.body.access_token, start: answer.operation.start });
    }
    return answer;
  }

  private async redeem() {
    this.grants = this.grants.filter(({ start }) => performance.now() - start < GRANT_KEPT_MS);
    const grant = this.grants.pop();
    if (!grant) return undefined;
    const fields = { grant_type: grantType('jwt-bearer'), assertion: grant.assertion };
    const answer = await this.token('redeem', fields, 'agent_at_resource_as');
    answer.operation.maybeSpent = grant.maybeSpent;
    if (answer.ok) this.localToken = answer.body.access_token;
    // The ID-JAG is kept, since a stopped Mission gets no other. A refusal does not spend it.
    else this.grants.unshift(isUnknown(answer.operation) ? { ...grant, maybeSpent: true } : grant);
    return answer;
  }

  private exchange(kind, type, subject_token, fields = {}) {
    const subject = { subject_token, subject_token_type: tokenType(type) };
    return this.token(kind, { grant_type: grantType('token-exchange'), ...subject, ...fields });
  }

  private token(kind, fields, client = 'agent') {
    return this.record(kind, () =>
      this.run.parties.clients[client].post('token', fields, this.key),
    );
  }

  private use(api, path, token, options = {}) {
    const url = this.run.parties.stack.resources[api] + path;
    return token && this.record(api, () => call(url, token, { key: this.key, ...options }));
  }

  private move(move) {
    const url = `${this.run.parties.stack.mission_authority}/missions/${this.id}/${move}`;
    return this.record(move, () => call(url, this.run.operatorToken, { method: 'POST' }));
  }

  private record(kind, request) {
    return this.run.history.record(kind, this.name, request);
  }
}
