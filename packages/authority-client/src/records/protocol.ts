export const PROTOCOLS = ['oauth', 'aauth'] as const;
export type Protocol = (typeof PROTOCOLS)[number];

/** An AAuth agent's identifier is its Missions' `client_id`. No OAuth client may have such an id. */
export function protocolOf(clientId: string): Protocol {
  return clientId.startsWith('aauth:') ? 'aauth' : 'oauth';
}
