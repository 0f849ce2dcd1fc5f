import type { MissionFilter } from './mission-filter.js';

/** A client that acts for some APIs, in some tenants. */
export interface ServingClient {
  client_id: string;
  audiences: string[];
  tenants: string[];
}

/** An API that asks the decision point, or an agent that asks about its own side effects. */
export interface Enforcer extends ServingClient {
  /** The client's name among the clients of all issuers. Its reservations are kept under it. */
  holder: string;
  /** Set if the caller is an agent. It selects that agent's own Missions. */
  agent?: MissionFilter;
}

/** A client of the Mission API. */
export interface MissionApiCaller {
  role: 'operator' | 'auditor' | 'agent';
  client_id: string;
  filter: MissionFilter;
}
