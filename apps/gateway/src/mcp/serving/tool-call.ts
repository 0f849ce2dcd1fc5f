import type { OAuthError } from '@missionbound/oauth';
import { toolNameIn } from '@missionbound/resource/mcp/parts';
import { isInputRequiredResult, type ServerContext } from '@modelcontextprotocol/server';
import type { Tools } from '../offers/tools.js';
import { answerCall } from './call.js';
import type { Exchange } from './exchange.js';
import { toolRefusal } from './refusals.js';
import type { GatewayServer } from './server.js';

/** What a `tools/call` has beyond other calls: a definition, and a result that can say no. */
export class ToolCall {
  private readonly name: string;
  private readonly tools: Tools;
  private lookingUp: Promise<void> | undefined;

  constructor(
    private readonly gateway: GatewayServer,
    private readonly exchange: Exchange,
  ) {
    this.name = toolNameIn(exchange.message);
    this.tools = exchange.parts.offers.tools;
  }

  /** On 2026-07-28 the SDK needs the schema first, for the routing headers. */
  async lookUpEarly(): Promise<void> {
    const { isLegacy, left } = this.exchange.client;
    if (isLegacy) return;
    this.lookingUp = this.lookUp(left);
    // `prepare` reports any failure.
    await this.lookingUp.catch(() => {});
  }

  async answer(sent: unknown, context: ServerContext) {
    const { gateway } = this;
    const result = await answerCall(this.exchange, gateway.server, context, {
      asked: ['tools/call', this.name, sent],
      prepare: (signal) => this.prepare(sent, signal),
    });
    if (isInputRequiredResult(result)) return result;
    return gateway.server.projectCallToolResult(result, gateway.called?.outputSchema);
  }

  refuse(error: OAuthError) {
    return toolRefusal(error, this.gateway.called, this.tools.withOutputSchema.has(this.name));
  }

  private async prepare(sent: unknown, signal: AbortSignal) {
    await (this.lookingUp ?? this.lookUp(signal));
    return this.tools.prepare(this.name, sent, this.gateway.called);
  }

  private async lookUp(signal: AbortSignal): Promise<void> {
    const { tools, name } = this;
    const { caller } = this.exchange.sender;
    if (await tools.isShownTo(caller, name))
      this.gateway.called = await tools.find(name, caller, signal);
  }
}
