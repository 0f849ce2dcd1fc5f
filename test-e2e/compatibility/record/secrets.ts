/** A placeholder names its secret, and has the 43 characters of a key-encryption key. */
export function placeholder(name: string, prefix = ''): string {
  return `${prefix}not-a-secret-${name}`.slice(0, 42).padEnd(42, '-').concat('0');
}

/** The demo's secrets in the release's form, with placeholders for all but the one key. */
export async function demoSecrets(release) {
  const secrets = await release.load('apps/cli').generateSecrets();
  for (const group of [secrets.key_encryption_keys, secrets.clients]) {
    for (const name of Object.keys(group)) group[name] = placeholder(name, 'demo_');
  }
  for (const [name, account] of Object.entries(secrets.users)) {
    const password = `demo_not-a-secret-${name}`;
    const hash = await hashOf(release, password);
    Object.assign(account, { password, hash, totp_secret: 'NOTASECRET'.padEnd(32, 'A') });
  }
  return secrets;
}

export function hashOf(release, password: string): Promise<string> {
  return release.load('apps/authorization-server').hashPassword(password);
}
