export { canonicalCode, INTERACTION_PATH } from './aauth/interaction-code.js';
export {
  type Activity,
  CLARIFICATION_ROUNDS,
  type Interaction,
  MESSAGE_LENGTH,
  type Prompt,
} from './aauth/operations.js';
export { protocolOf } from './aauth/protocol.js';
export { TICKET_SECONDS } from './access-requests/tickets.js';
export type { Picks } from './approvals/picks.js';
export * from './authority.module.js';
export * from './config.js';
export * from './interface/mission-authority.js';
export type { Call, Operation, Result } from './interface/operations.js';
export { STOPPABLE, stoppable } from './lifecycle/bulk-stop.js';
export { openApiDocument } from './openapi/document.js';
export { caselessPattern, foldCase } from './records/caseless.js';
export type { MissionRecord, MissionSummary, Page } from './records/mission-record.js';
export { missionRecordSchema } from './records/mission-record.js';
export * from './records/schema.js';
