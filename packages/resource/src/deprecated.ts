import type { MissionStateAnswer } from './mission-state/source.js';

/** @deprecated Use `MissionStateAnswer`. */
export type MissionStanding = MissionStateAnswer;
