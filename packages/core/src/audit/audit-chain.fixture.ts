import { extendLog } from './audit-chain.js';

export const chainRecord = (head, entry) => JSON.parse(extendLog(head, entry).text);
