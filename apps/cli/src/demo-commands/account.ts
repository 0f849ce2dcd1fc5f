import { DataFolder, missionsPageOf, type Stack } from '@missionbound/dev/client';
import { print } from '../terminal/terminal.js';

export async function account(options: { data: string }): Promise<void> {
  const { authorization_server, users } = await new DataFolder(options.data).readStack();
  print(`Sign in at ${missionsPageOf(authorization_server)}`);
  print(`Username   ${users.member.username}`);
  print(`Password   ${users.member.password}`);
}

/** The password is shown at a terminal, and kept out of output that is piped or logged. */
export function describeAccount(stack: Stack, folder: DataFolder): string {
  const { username, password } = stack.users.member;
  return process.stdout.isTTY
    ? `${username}, password ${password}`
    : `${username}, whose password is in ${folder.stackFile}`;
}
