import type { Stack } from '../demo/stack-file.js';
import { playRevocation } from './revocation.js';
import { sceneOf } from './scene.js';
import type { WalkthroughOptions } from './steps.js';
import { playWorkedExample } from './worked-example.js';

/** One Mission to its completion and one to its revocation, over HTTP. Rejects if a step fails. */
export async function playBoardPacket(stack: Stack, options: WalkthroughOptions): Promise<void> {
  const scene = sceneOf(stack, options);
  await playWorkedExample(scene);
  options.print('');
  await playRevocation(scene);
}
