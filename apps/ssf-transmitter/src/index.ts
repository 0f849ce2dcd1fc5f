export { ssfTransmitter } from './role.js';
export { type SsfTransmitterConfig, ssfTransmitterConfigSchema } from './settings/config.js';
