export {
  Browser,
  DemoUser,
  generateSecrets,
  type Infrastructure,
  localUrls,
  playAAuth,
  playBoardPacket,
  playBudget,
  playDelegation,
  type Secrets,
  type Stack,
  stackSchema,
  type WalkthroughOptions,
} from '@missionbound/dev';
export {
  ROLE_NAMES,
  ROLES,
  type RoleName,
  type RoleUrls,
  TOPOLOGIES,
  type Topology,
} from '@missionbound/dev/deployment';
export * from './deprecated.js';
