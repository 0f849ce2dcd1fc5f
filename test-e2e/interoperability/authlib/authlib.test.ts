import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { findPythonWithAuthlib } from '../../servers/python.js';
import { useStack } from '../../stack/use-stack.js';

let stack;
let parties;
useStack('as', (...ready) => {
  [stack, parties] = ready;
});

/** Starts the client, and gives the function that sends it a line and waits for its next one. */
function startClient() {
  const child = spawn(findPythonWithAuthlib(), [join(import.meta.dirname, 'plain_client.py')]);
  onTestFinished(() => void child.kill());
  const complaints = text(child.stderr);
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return async (line) => {
    child.stdin.write(`${line}\n`);
    const { done, value } = await lines.next();
    if (done) throw new Error(await complaints);
    return value;
  };
}

test.each([
  { method: 'client_secret_basic', par: false },
  { method: 'client_secret_post', par: true },
])('Authlib completes the plain flows, with $method and PAR $par', async (variant) => {
  const tell = startClient();
  const settings = {
    issuer: stack.authorization_server,
    api: `${stack.resources.docs}/folders/board-materials/documents`,
    ...stack.clients.legacy,
    ...variant,
  };
  const url = await tell(JSON.stringify(settings));
  expect(new URL(url).searchParams.has('request_uri')).toBe(variant.par);

  const subject = stack.users.member.username;
  expect(JSON.parse(await tell(await parties.users.member.decide(url)))).toEqual({
    subject,
    userinfo: subject,
    api: 200,
    refreshed: { is_new: true, subject, api: 200, active: true },
    revoked: { status: 200, active: false, refresh: 'invalid_grant' },
    client_credentials: { scope: 'documents.read', api: 200, active: true },
  });
});
