import { type Json, quote } from '@missionbound/core/portable';
import { toOAuthError } from '@missionbound/oauth/portable';
import { isInputRequiredResult, type ServerContext } from '@modelcontextprotocol/server';
import type { Operation } from '../operation/authority-check.js';
import type { Access, Caller } from '../protection/caller.js';
import type { ToolRule } from './options.js';

export interface ToolCall {
  name: string;
  rule: ToolRule;
  caller: Caller;
  /** The arguments as the tool will get them. */
  args: Record<string, unknown>;
  context: ServerContext;
  /** Runs the tool. */
  run(): Promise<ToolResult>;
}
export type ToolResult = Record<string, unknown>;

const callers = new WeakMap<ServerContext, Caller>();
const accesses = new WeakMap<ServerContext, Access>();

/** In a tool that the guard has authorized: who calls, under which Mission, and for which tenant. */
export function accessOf(context: ServerContext): Access {
  const access = accesses.get(context);
  if (!access) throw new TypeError('The guard has not authorized this tool call');
  return access;
}

/** In a tool whose rule has `authorizesItself`: the caller, who has yet to be authorized. */
export function callerOf(context: ServerContext): Caller {
  const caller = callers.get(context);
  if (!caller) throw new TypeError('The rule of this tool does not have authorizesItself');
  return caller;
}

export function runChecked(call: ToolCall): Promise<ToolResult> {
  return call.rule.authorizesItself ? runThenVerify(call) : authorizeThenRun(call);
}

async function authorizeThenRun(call: ToolCall): Promise<ToolResult> {
  const access = await authorize(call);
  accesses.set(call.context, access);
  const result = await call.run();
  // A failed tool may still have spent the money, so the reservation is left for the tool to
  // release.
  if (!result.isError && !isInputRequiredResult(result)) await access.reservation?.commit();
  return result;
}

async function authorize({ caller, rule, args }: ToolCall): Promise<Access> {
  try {
    // The arguments go through JSON, since a schema may have made dates, which have no digest.
    const parameters: Json = JSON.parse(JSON.stringify(args));
    return await caller.authorize({ parameters, ...rule.operation?.(args), action: rule.action });
  } catch (error) {
    throw toOAuthError(error);
  }
}

/**
 * Runs a tool that must authorize itself. If it did not, its effects cannot be undone, but its
 * result is withheld.
 */
async function runThenVerify({ name, rule, caller, context, run }: ToolCall): Promise<ToolResult> {
  let permitted = false;
  const authorize = async (operation: Operation) => {
    const access = await caller.authorize(operation);
    permitted ||= operation.action === rule.action;
    return access;
  };
  callers.set(context, { ...caller, authorize });
  const result = await run();
  if (permitted || result.isError) return result;
  const fault = new TypeError(`The tool ${quote(name)} answered with no permit for ${rule.action}`);
  throw toOAuthError(fault);
}
