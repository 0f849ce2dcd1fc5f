export const PATHS = {
  mission: '/mission',
  token: '/token',
  permission: '/permission',
  audit: '/audit',
  interaction: '/interaction',
  pending: '/pending',
} as const;
