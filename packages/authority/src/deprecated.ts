export {
  /** @deprecated Import it from `@missionbound/authority-client`. */
  type Activity,
  /** @deprecated Import it from `@missionbound/authority-client`. */
  type Call,
  /** @deprecated Import it from `@missionbound/authority-client`. */
  CLARIFICATION_ROUNDS,
  /** @deprecated Import it from `@missionbound/authority-client`. */
  canonicalCode,
  /** @deprecated Import it from `@missionbound/authority-client`. */
  caselessPattern,
  /** @deprecated Import it from `@missionbound/authority-client`. */
  foldCase,
  /** @deprecated Import it from `@missionbound/authority-client`. */
  INTERACTION_PATH,
  /** @deprecated Import it from `@missionbound/authority-client`. */
  type Interaction,
  /** @deprecated Import it from `@missionbound/authority-client`. */
  MESSAGE_LENGTH,
  /** @deprecated Import it from `@missionbound/authority-client`. */
  MissionAuthority,
  /** @deprecated Import it from `@missionbound/authority-client`. */
  type MissionRecord,
  /** @deprecated Import it from `@missionbound/authority-client`. */
  type MissionSummary,
  /** @deprecated Import it from `@missionbound/authority-client`. */
  missionRecordSchema,
  /** @deprecated Import it from `@missionbound/authority-client`. */
  type Operation,
  /** @deprecated Import it from `@missionbound/authority-client`. */
  type Page,
  /** @deprecated Import it from `@missionbound/authority-client`. */
  type Picks,
  /** @deprecated Import it from `@missionbound/authority-client`. */
  type Prompt,
  /** @deprecated Import it from `@missionbound/authority-client`. */
  protocolOf,
  /** @deprecated Import it from `@missionbound/authority-client`. */
  type Result,
  /** @deprecated Import it from `@missionbound/authority-client`. */
  STOPPABLE,
  /** @deprecated Import it from `@missionbound/authority-client`. */
  stoppable,
  /** @deprecated Import it from `@missionbound/authority-client`. */
  type VocabularyMetadata,
  /** @deprecated Import it from `@missionbound/authority-client`. */
  vocabularyMetadataSchema,
} from '@missionbound/authority-client';
