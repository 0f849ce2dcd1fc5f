import { secureUrlSchema } from '@missionbound/oauth/portable';
import type { Implementation, McpServer } from '@modelcontextprotocol/server';
import { z } from 'zod';
import type { Operation } from '../operation/authority-check.js';
import { ProtectedResource } from '../protection/protected-resource.js';

/** The operation that a call of a tool stands for. */
export interface ToolRule {
  action: string;
  /** The rest of the operation, from the arguments as the tool's input schema has parsed them. */
  operation?(args: Record<string, unknown>): Omit<Operation, 'action'>;
  /**
   * Set this if the tool learns its facts only as it runs. It must then call
   * `callerOf(context).authorize` itself.
   */
  authorizesItself?: boolean;
}

export interface McpGuardOptions {
  resource: ProtectedResource;
  /** Where clients reach the endpoint. By default, the resource identifier and `/mcp`. */
  url?: string;
  /** The server's name and version, for clients. */
  info: Implementation;
  instructions?: string;
  /** Registers the tools. It runs for each request, on a new server. */
  register(server: McpServer): void | Promise<void>;
  /** By the tool's name. A tool that is not here cannot be called. */
  tools: Readonly<Record<string, ToolRule>>;
  /** Methods besides those of tools, such as `prompts/list`, that any active Mission may use. */
  openMethods?: readonly string[];
  /** The origins of web pages that may call, besides the endpoint's own. */
  allowedOrigins?: readonly string[];
  /**
   * Called with faults and outages, whose causes are hidden from clients. By default,
   * `console.error`.
   */
  onError?(error: unknown): void;
}

// The schema is strict, since a misspelt `operation` would leave a payment uncounted.
const ruleSchema = z
  .strictObject({
    action: z.string(),
    operation: z.function().optional(),
    authorizesItself: z.boolean().optional(),
  })
  .refine(
    ({ operation, authorizesItself }) => !(operation && authorizesItself),
    'expected operation or authorizesItself, not both',
  );

export const guardOptionsSchema = z
  .object({
    resource: z.instanceof(ProtectedResource),
    url: secureUrlSchema.optional(),
    register: z.function(),
    tools: z.record(z.string(), ruleSchema),
    openMethods: z.array(z.string()).optional(),
    allowedOrigins: z.array(z.string()).optional(),
  })
  .superRefine(({ resource, tools }, context) => {
    for (const [name, { action }] of Object.entries(tools)) {
      if (resource.metadata.scopes_supported.includes(action)) continue;
      const message = 'expected one of the actions of the resource';
      context.addIssue({ code: 'custom', path: ['tools', name, 'action'], message });
    }
  });
