export { personServer } from './role.js';
export { type PersonServerConfig, personServerConfigSchema } from './settings/config.js';
