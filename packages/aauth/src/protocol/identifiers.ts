import { isLoopback } from '@missionbound/oauth/portable';
import { z } from 'zod';

/** Each party's well-known document, which is also the `dwk` of what it signs. */
export const DWK = {
  agentProvider: 'aauth-agent.json',
  resource: 'aauth-resource.json',
  personServer: 'aauth-person.json',
  accessServer: 'aauth-access.json',
} as const;
export type Party = keyof typeof DWK;

export const metadataPath = (party: Party) => `/.well-known/${DWK[party]}`;

export interface IdentifierOptions {
  /** Also accepts HTTP and ports, on loopback only. Never for production. */
  local?: boolean;
}

/** `https://` and a lower-case host, and nothing else. */
export function isServerIdentifier(value: string, { local }: IdentifierOptions = {}): boolean {
  const url = URL.parse(value);
  if (url?.origin !== value) return false;
  if (url.protocol === 'https:' && url.port === '') return true;
  return local === true && /^https?:$/.test(url.protocol) && isLoopback(url);
}

const AGENT = /^aauth:[a-z0-9_+.-]{1,255}@(.+)$/;

/** The host of the provider that an agent identifier names. */
export const agentDomain = (agent: string) => AGENT.exec(agent)?.[1];

export function isAgentIdentifier(value: string, options: IdentifierOptions = {}): boolean {
  const domain = agentDomain(value);
  return domain !== undefined && isServerIdentifier(`https://${domain}`, options);
}

export const agentIdentifier = (name: string, provider: string) =>
  `aauth:${name}@${new URL(provider).host}`;

/** This schema accepts loopback identifiers too. A verifier without `local` refuses them later. */
export const serverIdentifierSchema = z
  .string()
  .refine(
    (value) => isServerIdentifier(value, { local: true }),
    'expected https:// and a lower-case host, with no port, path or trailing slash',
  );

export const agentIdentifierSchema = z
  .string()
  .refine(
    (value) => isAgentIdentifier(value, { local: true }),
    'expected an agent identifier such as aauth:assistant@agent.example',
  );

/** Checks a configured identifier. A wrong one is a fault of the program, and so a `TypeError`. */
export function requireServerIdentifier(value: string, options: IdentifierOptions): string {
  if (isServerIdentifier(value, options)) return value;
  throw new TypeError(
    `${value} is no AAuth server identifier: use https:// and a lower-case host, with no port, ` +
      'path or trailing slash. Only local development may use HTTP or a port, on loopback.',
  );
}

/** `identifiers` is the part of a service's settings in which every text is a server identifier. */
export function checkServerIdentifiers(
  environment: 'production' | 'development',
  identifiers: unknown,
  context: z.RefinementCtx,
  path: PropertyKey[] = [],
): void {
  if (typeof identifiers === 'string') {
    if (isServerIdentifier(identifiers, { local: environment !== 'production' })) return;
    const message =
      'AAuth needs https:// and a lower-case host, with no port, path or trailing slash';
    context.addIssue({ code: 'custom', path, message });
  } else {
    for (const [name, child] of Object.entries(identifiers ?? {})) {
      const step = Array.isArray(identifiers) ? Number(name) : name;
      checkServerIdentifiers(environment, child, context, [...path, step]);
    }
  }
}
