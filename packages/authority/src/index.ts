export { TICKET_SECONDS } from './access-requests/tickets.js';
export * from './authority.module.js';
export * from './config.js';
export * from './deprecated.js';
export { openApiDocument } from './openapi/document.js';
export * from './records/schema.js';
