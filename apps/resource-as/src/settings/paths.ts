export const VALIDATION_PATH = '/mission/validate-authority';

export const PATHS = {
  authorization: '/authorize',
  token: '/token',
  introspection: '/introspect',
  revocation: '/revoke',
  validation: VALIDATION_PATH,
  aauthToken: '/aauth/token',
} as const;
