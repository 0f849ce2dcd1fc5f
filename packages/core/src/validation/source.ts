import { z } from 'zod';
import type { RequestedDetail } from '../authority/requested-detail.js';
import { parseShape } from '../input/parse-shape.js';
import { jsonDigest } from '../json/digest.js';

const text = z.string().min(1).max(2048);

/** Where a Shaper learned of an operation. It is a claim to be checked, and grants nothing. */
export const sourceSchema = z.object({
  source_uri: text.optional(),
  operation_ref: text.optional(),
  source_digest: text.optional(),
});
export type Source = z.infer<typeof sourceSchema>;

export function withoutSource<T extends object>(entry: T & { [Name in keyof Source]?: unknown }) {
  const { source_uri: _uri, operation_ref: _ref, source_digest: _digest, ...rest } = entry;
  return rest;
}

/** The source that a hint names, if it names one. */
export function sourceOf({ members }: RequestedDetail): Source | undefined {
  const code = 'invalid_authorization_details';
  const source = parseShape(sourceSchema, members, 'authorization_details', code);
  return Object.keys(source).length > 0 ? source : undefined;
}

const TOOL = 'mcp:tool/';

export function toolRef(name: string): string {
  return TOOL + name;
}

/** An `operation_ref` without the `@version` that may follow it. */
export function unversioned(operationRef: string): string {
  return operationRef.replace(/@[^@/]*$/, '');
}

/** The members of an MCP tool that say what it does. */
export interface ToolDefinition {
  name: string;
  title?: string;
  description?: string;
  inputSchema?: unknown;
  outputSchema?: unknown;
  annotations?: unknown;
}

/** The `source_digest` of one tool. A digest of the whole list would differ with who asks for it. */
export function sourceDigest(tool: ToolDefinition): string {
  const { name, title, description, inputSchema, outputSchema, annotations } = tool;
  return `sha256:${jsonDigest({ name, title, description, inputSchema, outputSchema, annotations })}`;
}
