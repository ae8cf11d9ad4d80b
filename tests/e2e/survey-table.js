// A surveyor's table of any size. Every reading in it is invented.

const HOUR_MS = 3.6e6;
const TARGETS_DEG = { L: -90, C: 0, R: 90 };

/**
 * The coordinates of three targets in each section, read twice a day. The section at 500 m sinks into the red.
 * @param {number} sections
 * @param {number} rounds
 */
export function surveyTable(sections, rounds) {
  /** @param {number} hours */
  const time = (hours) => new Date(Date.UTC(2025, 0, 1) + hours * HOUR_MS).toISOString().slice(0, 16);
  const rows = ["Chainage,Target,Sprayed,Date,Face chainage,East [m],North [m],Height [m]"];
  for (let section = 0; section < sections; section++) {
    const chainageM = 100 + 10 * section;
    for (let round = 0; round < rounds; round++) {
      const share = 1 - Math.exp(-round / 6);
      for (const [name, angleDeg] of Object.entries(TARGETS_DEG)) {
        const radiusM = 5 - 0.002 * share;
        const eastM = 1000 + radiusM * Math.sin((angleDeg * Math.PI) / 180);
        const heightM = 400 + radiusM * Math.cos((angleDeg * Math.PI) / 180) - (chainageM === 500 ? 0.06 * share : 0);
        const times = [time(48 * section + 3), time(48 * section + 7 + 12 * round)];
        const place = [eastM, chainageM, heightM].map((lengthM) => lengthM.toFixed(4));
        rows.push([chainageM, name, ...times, chainageM + 1.5 + 2.5 * round, ...place].join());
      }
    }
  }
  return rows.join("\n");
}
