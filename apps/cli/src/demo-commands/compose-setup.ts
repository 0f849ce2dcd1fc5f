import { type ComposeOptions, setUpCompose } from '@missionbound/dev';
import { print } from '../terminal/terminal.js';

export async function composeSetup(options: ComposeOptions): Promise<void> {
  const urls = await setUpCompose(options);
  print(`The stack will be at ${urls['authorization-server']}.`);
  print('To see the demo password: docker compose run --rm cli account --data walkthrough');
}
