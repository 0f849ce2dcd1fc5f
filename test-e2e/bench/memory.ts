import { startCompany } from './company.js';
import { CONNECTIONS, median, round } from './load.js';
import { refreshing, startPeer } from './operations.js';
import { IMAGE_FLAGS } from './processes.js';
import { report, whole } from './report.js';

const REQUESTS = 3000;
const TARGET_MEGABYTES = 190;
const SOAK_SECONDS = Math.min(Number(process.env.BENCH_SOAK_SECONDS ?? 600), 3600);

/** Keeps a service under load, and samples its resident memory twice a second. */
async function samplesOf(service, prepare, seconds) {
  const samples = [];
  const sampling = setInterval(() => samples.push(service.megabytes()), 500);
  const end = Date.now() + seconds * 1000;
  let requests = 0;
  try {
    for (; Date.now() < end; requests += CONNECTIONS + REQUESTS) await round(prepare, REQUESTS);
  } finally {
    clearInterval(sampling);
  }
  return { samples, requests };
}

async function startOurs() {
  const { agent, missions, stack } = await startCompany('as');
  const refresh = await refreshing(agent, await missions());
  return { service: stack.services['authorization-server'], refresh };
}

export async function measureMemory() {
  const figures = [];
  for (const { service, refresh } of [
    await startPeer(),
    await startPeer(IMAGE_FLAGS),
    await startOurs(),
  ]) {
    const { samples } = await samplesOf(service, refresh, 20);
    figures.push({ usual: median(samples), peak: Math.max(...samples) });
  }
  const [theirs, tuned, ours] = figures;
  const words = ({ usual, peak }) => `${whole(usual)} MB, at most ${whole(peak)}`;
  const against = (figure, peer) =>
    report(figure, words(peer), 'ours no more', ours.usual <= peer.usual && ours.peak <= peer.peak);
  report(
    'Memory under load, our image, `as`',
    words(ours),
    `${TARGET_MEGABYTES} MB`,
    ours.usual <= TARGET_MEGABYTES,
  );
  against('The peer, as it comes', theirs);
  against("The peer, with our image's heap flags", tuned);
}

export async function soak() {
  const { service, refresh } = await startOurs();
  const { samples, requests } = await samplesOf(service, refresh, SOAK_SECONDS);
  const size = Math.floor(samples.length / 5);
  const fifths = [0, 1, 2, 3, 4].map((at) => median(samples.slice(at * size, (at + 1) * size)));
  report(
    `Memory over ${SOAK_SECONDS} s, by fifths`,
    `${fifths.map(whole).join(', ')} MB, over ${whole(requests)} tokens`,
    'no growth: the last at most 5% above the second',
    fifths[4] <= fifths[1] * 1.05,
  );
}
