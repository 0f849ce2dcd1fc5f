import type { McpEndpoint } from '../demo/gateway.js';
import type { Stack } from '../demo/stack-file.js';
import type { RoleUrls } from '../deployment/layout.js';
import { PORT_OFFSETS } from '../stack/ports.js';
import { sceneOf } from '../walkthrough/scene.js';
import type { WalkthroughOptions } from '../walkthrough/steps.js';
import { officeEndpoint } from './endpoint.js';
import { serveOffice } from './office-server.js';
import { playStory } from './story.js';

const NOTICE =
  'The agent is a script, with no model, and obeys whatever it reads. Its user is a script too.\nThe gateway, the MCP server and the pages are real.\n';

interface Hijack extends AsyncDisposable {
  /** What the stack must put behind its gateway. */
  endpoints(urls: Required<RoleUrls>): McpEndpoint[];
  /** Gives the id of the agent's Mission. */
  play(stack: Stack, options: WalkthroughOptions): Promise<string>;
}

/** Starts the scenario's MCP server, for a stack that is about to start on `port`. */
export async function prepareHijack(port: number): Promise<Hijack> {
  const office = await serveOffice(port + PORT_OFFSETS.scenario);
  return {
    endpoints: (urls) => [officeEndpoint(urls, office.url)],
    async play(stack, options) {
      options.print(NOTICE);
      return (await playStory(sceneOf(stack, options), office)).id;
    },
    [Symbol.asyncDispose]: () => office[Symbol.asyncDispose](),
  };
}
