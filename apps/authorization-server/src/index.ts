export * from './settings/config.js';
export * from './role.js';
export { enrolTotp } from './pages/sign-in/local/one-time-codes.js';
export { hashPassword } from './users/users.js';
