// The guarantee's puts for a policy of a block. A simulation of its own would take a thousand times as long as the
// rest of its value, so the account's law is carried from reset to reset on a lattice.
import { tabulate } from "../../math/arrays";
import type { CreditLaw } from "../credit-law";
import { cumulativeChances, highestStrike, relevantCredits } from "../credit-table";
import type { Formula } from "../formula";
import type { Period } from "../period";
import type { RemainingContract } from "../remaining-contract";
import { convolved, NEAR, sharpened, spikeAt, type Law } from "./lattice-law";

/** Multiplications for one valuation. A lattice that needs more is left to simulation. */
const MOST_WORK = 4e7;
const MOST_NODES = 20_000;

/** The credits this near a cap give its chance. */
const NEXT_TO_CAP = 1e-6;

/** Whether the periods have caps of their own, which cannot all be nodes. */
const isUneven = ({ periods }: RemainingContract): boolean =>
  periods.some(
    ({ crediting: { cap, notional } }) =>
      cap !== periods[0].crediting.cap || notional !== periods[0].crediting.notional,
  );

/**
 * The value of the puts, or undefined when the lattice would be too large. The error falls as the spacing squared, but
 * for `blur`: what a strike may gain from a likely account that lies beside it and is not a node.
 * @param halvings of the spacing, from about 1/64
 */
export function putsOnLattice(
  remaining: RemainingContract,
  { creditLaws, puts }: Formula,
  halvings: number,
): { value: number; blur: number } | undefined {
  const { periods, account, isSimple } = remaining;
  const { floor, cap, notional } = periods[0].crediting;
  const hasOwnCaps = isUneven(remaining);
  // Nodes are even in what adds up from period to period. The floor and the cap hold much of the chance, so both are nodes.
  const [toPlace, toCredit] = isSimple ? [(x: number) => x, (x: number) => x] : [Math.log1p, Math.expm1];
  const origin = toPlace(notional * Math.max(0, floor));
  const span = toPlace(notional * cap) - origin;
  const spacing = (span > 1e-4 && span < Infinity ? span / Math.ceil(64 * span) : 1 / 64) / 2 ** halvings;
  const growth = toCredit(spacing);
  // The last node gathers all that lies above it, and must not pass for a spike at the strike.
  const highest = highestStrike(puts);
  const strike = hasOwnCaps ? highest + 2 * NEAR * growth * Math.max(1, highest) : highest;

  function lawOf(period: Period, creditLaw: CreditLaw): Law | undefined {
    const ends = relevantCredits(remaining, strike, creditLaw, period);
    const [low, high] = ends.map((end) => (toPlace(end) - origin) / spacing);
    const first = Math.floor(low + 1e-9);
    const count = Math.ceil(high - 1e-9) - first + 1;
    if (!(count <= MOST_NODES)) return undefined;
    const credits = tabulate(count, (node) => toCredit(origin + (first + node) * spacing));
    const below = cumulativeChances(
      credits,
      credits.map((credit) => creditLaw.meanAtLeast(credit)),
    );
    const law = {
      first,
      chances: new Float64Array(below.map((chance, node) => chance - (node > 0 ? below[node - 1] : 0))),
    };
    const top = period.crediting.notional * period.crediting.cap;
    if (!hasOwnCaps || top <= credits[0] || top > ends[1]) return law;
    const [under, at, over] = [-1, 0, 1].map((side) => creditLaw.meanAtLeast(top + side * NEXT_TO_CAP));
    const place = (toPlace(top) - origin) / spacing - first;
    return sharpened(law, place, (under - 2 * at + over) / NEXT_TO_CAP, isSimple ? 1 : 1 + growth);
  }

  const laws: Law[] = [];
  for (let period = 0; period < puts.at(-1)!.credits; period++) {
    const law =
      creditLaws[period] === creditLaws[period - 1] ? laws[period - 1] : lawOf(periods[period], creditLaws[period]);
    if (!law) return undefined;
    laws.push(law);
  }
  const strikeNode = Math.ceil((isSimple ? strike - account : Math.log(strike / account)) / spacing);
  let fall = laws.reduce((total, { first }) => total + Math.max(0, -first), 0);
  let law: Law = { first: 0, chances: Float64Array.of(1) };
  let [value, blur, work, credited] = [0, 0, 0, 0];
  for (const { credits, weight, least, lastCredit } of puts) {
    for (; credited < credits - (lastCredit ? 1 : 0); credited++) {
      const next = laws[credited];
      if ((work += law.chances.length * next.chances.length) > MOST_WORK) return undefined;
      // An account that the remaining falls cannot bring under any strike is of no more interest.
      fall -= Math.max(0, -next.first);
      law = convolved(law, next, strikeNode + fall);
    }
    let paid = law;
    if (lastCredit) {
      const last = lawOf(periods[credited], lastCredit);
      if (!last || (work += law.chances.length * last.chances.length) > MOST_WORK) return undefined;
      paid = convolved(law, last, strikeNode);
    }
    let level = account + (isSimple ? 1 : account) * toCredit(credits * origin + paid.first * spacing);
    let node = 0;
    for (; node < paid.chances.length && level < least; node++) {
      value += weight * paid.chances[node] * (least - level);
      level += (isSimple ? 1 : level) * growth;
    }
    if (hasOwnCaps && Math.abs(level - least) < 2 * NEAR * growth * Math.max(1, least))
      blur += (weight * spacing * spikeAt(paid, node)) / 8;
  }
  return { value, blur };
}
