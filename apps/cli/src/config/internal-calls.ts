import type { ServiceConfig } from '@missionbound/platform';
import type { Peers } from './peers.js';

/** For a role that calls the state authority at `origin`, or none. */
export function checkInternalCalls(
  { url, internal }: ServiceConfig,
  origin: string | undefined,
  peers: Peers,
): void {
  const authorities = [...peers.authorities, ...peers.servers.filter((one) => one.authority)];
  peers.expect(
    !internal.listen || authorities.some((one) => one.url === url),
    ['internal', 'listen'],
    'is only for the role that holds the state authority',
  );

  const path = ['internal', 'addresses'];
  const named = Object.keys(internal.addresses);
  const isOrigin = (other: string) => origin && new URL(other).href === new URL(origin).href;
  for (const other of named.filter((one) => !isOrigin(one))) {
    peers.expect(false, path, `names ${other}, which is not this role's mission_authority`);
  }
  const theirs = authorities.find((one) => one.url === origin)?.internal;
  peers.expect(
    !(theirs?.strict && theirs.listen) || named.some(isOrigin),
    path,
    `needs ${origin}, which takes these calls only at its internal listener`,
  );
}
