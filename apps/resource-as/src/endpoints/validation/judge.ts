import {
  authorityIn,
  type Candidate,
  namesSource,
  type RefusalReason,
  type Source,
  sourceDigest,
  type ToolDefinition,
  tighten,
  toolRef,
  unlessRefused,
  unversioned,
  type Vocabulary,
} from '@missionbound/core';
import type { LocalResource } from '../../settings/config.js';
import type { ValidationSettings } from '../../settings/validation.js';

export type Judgement = { validated: Candidate } | { reason: RefusalReason };

export interface LiveResource {
  local: LocalResource;
  /** The tools that the resource offers now. A resource without MCP has none. */
  tools: readonly ToolDefinition[];
  vocabulary: Vocabulary;
  on_drift: ValidationSettings['on_drift'];
}

/** Checks a candidate with one action against local policy, and then against the live tool. */
export function judge(candidate: Candidate, live: LiveResource): Judgement {
  const { local, vocabulary } = live;
  const [action = ''] = candidate.actions;
  if (!vocabulary.hasType(candidate.type)) return { reason: 'unsupported_type' };
  if (!local.actions.includes(action)) return { reason: 'action_not_offered' };
  if (Object.keys(candidate.constraints).some((key) => !local.enforces.includes(key))) {
    return { reason: 'unenforceable_constraint' };
  }
  const constraints = unlessRefused(() =>
    tighten(candidate.constraints, local.constraints, vocabulary.constraints),
  );
  if (!constraints) return { reason: 'constraint_conflict' };

  const source = liveSource(candidate, action, live);
  if (typeof source === 'string') return { reason: source };
  return { validated: { ...authorityIn(candidate), constraints, ...source } };
}

function liveSource(
  candidate: Candidate,
  action: string,
  live: LiveResource,
): Source | RefusalReason {
  const { source_uri, operation_ref, source_digest } = candidate;
  const { mcp } = live.local;
  if (!mcp) return namesSource(candidate) ? 'unknown_source' : {};
  if ((source_uri ?? mcp.url) !== mcp.url) return 'unknown_source';

  const performing = Object.keys(mcp.tools).filter((name) => mcp.tools[name] === action);
  // An action that no tool performs may still have an HTTP route, so there is no tool to check.
  if (performing.length === 0 && !namesSource(candidate)) return {};
  const named = live.tools.filter(({ name }) =>
    operation_ref ? toolRef(name) === unversioned(operation_ref) : performing.includes(name),
  );
  if (named.length === 0) return 'operation_not_found';
  if (!named.some(({ name }) => performing.includes(name))) return 'operation_mismatch';

  const current = named.filter(({ name }) => !mcp.deprecated.includes(name));
  const same = current.find((tool) => sourceDigest(tool) === source_digest);
  const tool = same ?? current[0];
  if (!tool) return 'operation_deprecated';
  if (source_digest && !same && live.on_drift === 'refuse') return 'source_drift';
  return { operation_ref: toolRef(tool.name), source_digest: sourceDigest(tool) };
}
