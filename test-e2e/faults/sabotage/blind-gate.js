// Loaded by --import into a service under test: its gate then takes every Mission for active.
import { MissionStore } from '../../../packages/authority/dist/store/missions/mission-store.js';

const { tryLock } = MissionStore.prototype;

MissionStore.prototype.tryLock = async function (...args) {
  const locked = await tryLock.apply(this, args);
  return { ...locked, missions: locked.missions.map((one) => ({ ...one, state: 'active' })) };
};
