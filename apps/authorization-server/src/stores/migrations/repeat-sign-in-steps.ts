import type { Migration } from '@missionbound/platform';

/** Lets a browser send a step of its sign-in twice, as a double click does. */
export const REPEATED_STEPS: Migration = {
  name: 'RepeatSignInSteps1797850002100',
  sql: `
    ALTER TABLE sessions ADD halfway boolean NOT NULL DEFAULT false;
    ALTER TABLE spent_totp_steps ADD spender text;
    ALTER TABLE upstream_sign_ins ADD answer text, ADD outcome text;`,
};
