export { resourceServer } from './role.js';
export {
  PUSH_PATH,
  type ResourceServerConfig,
  resourceServerConfigSchema,
} from './settings/config.js';
