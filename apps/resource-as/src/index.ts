export { resourceAs } from './role.js';
export { type ResourceAsConfig, resourceAsConfigSchema } from './settings/config.js';
export { VALIDATION_PATH } from './settings/paths.js';
