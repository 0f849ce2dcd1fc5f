import { decodeJwt } from 'jose';
import { BALANCER_HEADER } from './cluster/balancer.js';

export const RENEWALS = ['refresh', 'exchange', 'id-jag'];
export const DERIVATIONS = ['code', ...RENEWALS];
/** What the Resource AS and the resource server decide from what they know of a Mission. */
export const USES = ['redeem', 'docs', 'calendar', 'signing'];
export const WORK = [...RENEWALS, ...USES];
export const STATE_AFTER = { suspend: 'suspended', resume: 'active', revoke: 'revoked' };

const PUSH_PATH = '/ssf/events';
export const isPush = ({ path }) => path === PUSH_PATH;
export const eventOf = (set) => Object.values(decodeJwt(set).events)[0];

/** A client's request. Missions go by their goal, which is known before their id is. */
export interface Operation {
  kind: string;
  mission: string;
  start: number;
  end: number;
  /** The status is absent if no replica answered. */
  status?: number;
  /** Whether it was refused a connection, or lost it. */
  unanswered?: 'refused' | 'broken';
  description?: string;
  mission_state?: string;
  /** The id of the token that the request got. */
  jti?: string;
  /** The Mission's version after a move. */
  version?: number;
  /** Whether an earlier redemption of its ID-JAG has an unknown outcome. */
  maybeSpent?: boolean;
}

export const succeeded = ({ status }: Operation) => status !== undefined && status < 400;

/** A 503 may follow a commit whose confirmation was lost, so it too leaves the outcome open. */
export const isUnknown = ({ status, unanswered }: Operation) =>
  status === undefined ? unanswered === 'broken' : status >= 500;

/** All that a run saw, as plain data for the checks. Times are from one monotonic clock. */
export class History {
  readonly operations: Operation[] = [];
  /** Every answer of a replica, to a client or to another service. */
  readonly answers = [];
  readonly outages = [];
  /** The payloads that each stream delivered. */
  readonly streams = { 'resource-server': [], 'resource-as': [] };
  /** Each Mission's record and audit log, read once the load has ended. */
  missions = [];

  constructor(readonly boundMs: number) {}

  async record(kind: string, mission: string, request) {
    const start = performance.now();
    const { status, headers, body, ...page } = await request();
    const unanswered = headers.get(BALANCER_HEADER);
    const { error_description: description, mission_state, version, access_token } = body ?? {};
    const operation: Operation = {
      kind,
      mission,
      start,
      end: performance.now(),
      ...(unanswered ? { unanswered } : { status, description, mission_state, version }),
      jti: access_token && decodeJwt(access_token).jti,
    };
    this.operations.push(operation);
    return { ...page, body, operation, ok: succeeded(operation) };
  }

  observe(role, replica, asked, { status, headers, body }) {
    const [path] = asked.path.split('?');
    const retryAfter = headers['retry-after'];
    this.answers.push({ role, replica, path, status, retryAfter, at: performance.now() });
    if (status >= 300) return;
    if (isPush(asked)) this.streams['resource-server'].push(eventOf(String(asked.body)));
    // The Resource AS alone polls.
    if (role === 'ssf-transmitter' && path.includes('/poll')) {
      this.streams['resource-as'].push(...Object.values(JSON.parse(body).sets).map(eventOf));
    }
  }
}
