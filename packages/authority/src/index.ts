export * from './authority.module.js';
export * from './deprecated.js';
export { TICKET_SECONDS } from './features/tickets/tickets.js';
export { openApiDocument } from './http/openapi/document.js';
export * from './registry/projection-issuers.js';
export * from './registry/settings.js';
export * from './registry/settings-checks.js';
export * from './store/schema/schema.js';
