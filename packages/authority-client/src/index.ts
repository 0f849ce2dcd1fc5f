export * from './contract.js';
export * from './transport/internal-calls.js';
export * from './transport/issuer-assertion.js';
export * from './transport/remote-authority.js';
export * from './transport/remote-authority.module.js';
