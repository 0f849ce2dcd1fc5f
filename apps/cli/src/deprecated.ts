import { type Demo, type DemoOptions, describeDemo } from '@missionbound/dev';

/** @deprecated Use `describeDemo` from `@missionbound/dev`. */
export const describeWorld = describeDemo;
/** @deprecated Use `Demo` from `@missionbound/dev`. */
export type World = Demo;
/** @deprecated Use `DemoOptions` from `@missionbound/dev`. */
export type WorldOptions = DemoOptions;
