import { OTHER_TENANT, TENANT, USER_NAMES } from './names.js';
import { type Secrets, usernameOf } from './secrets.js';

export function usersOf(secrets: Secrets) {
  return USER_NAMES.map((name) => ({
    sub: usernameOf(name),
    username: usernameOf(name),
    name: `Demo ${name}`,
    password_hash: secrets.users[name].hash,
    totp_secret: secrets.users[name].totp_secret,
    tenant: name === 'outsider' ? OTHER_TENANT : TENANT,
    administrator: name === 'admin',
  }));
}
