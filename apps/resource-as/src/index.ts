export { VALIDATION_PATH } from './endpoints/validation/validation.controller.js';
export { resourceAs } from './role.js';
export { type ResourceAsConfig, resourceAsConfigSchema } from './settings/config.js';
