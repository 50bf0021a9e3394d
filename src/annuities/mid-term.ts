// Deaths and lapses inside a period, at market value. That value is a martingale once discounted, so it matters only
// beside a guarantee, which is then a put on the period's options.
import { InputError } from "../errors";
import { sum, tabulate } from "../math/arrays";
import { tabulated } from "../math/lagrange";
import { normalDensity } from "../math/normal";
import { gaussNodes } from "../math/quadrature";
import { findRoot } from "../math/roots";
import { accountBounds, neverBinds, type Account } from "./account";
import { creditLawUnder, type CreditLaw } from "./credit-law";
import type { Payment } from "./payments";
import { creditLawOf, isCertain, type Period } from "./period";

/** Deviations beyond which a normal's mass is negligible. */
const REACH = 7;

/** Nodes of the table of means, and panels of its integral, over the distance in which the mean bends. */
const [NODES, PANELS] = [6, 0.25];

/** That distance, in deviations of the index. Under it the table would be too long. */
const LEAST_BEND = 0.02;

/** The places between which a curve only rises or only falls, but for its ends. */
function turnsOf(curve: (x: number) => number, low: number, high: number, spacing: number): number[] {
  const slope = (x: number): number => curve(x + 1e-4) - curve(x - 1e-4);
  const places = tabulate(Math.floor((high - low) / spacing), (node) => low + node * spacing);
  return places.flatMap((x) => (slope(x) * slope(x + spacing) < -1e-28 ? findRoot(slope, x, x + spacing, 1e-8) : []));
}

/** The law of the period's mean credit as seen `wait` years on. Undefined unless the index then is all that it rests on. */
function meanCreditLaw(period: Period, wait: number): CreditLaw | undefined {
  const later = period.law?.after?.(wait);
  const whole = later && creditLawOf(period);
  if (!whole) return undefined;
  const { drift, variance, rest } = later;
  // An average has about a third of the variance of its last fixing.
  const bend = Math.min(1, Math.sqrt(rest.variance / (period.dates.count > 1 ? 3 : 1) / variance));
  if (!(bend >= LEAST_BEND)) return undefined;
  const deviation = Math.sqrt(variance);
  const meanAt = tabulated((normal) => {
    const level = period.level * Math.exp(drift - variance / 2 + deviation * normal);
    return creditLawUnder(rest.returnLaw({ ...period, level })!, period.crediting).mean;
  }, bend / NODES);
  const ends = [-REACH, ...(period.crediting.isDual ? turnsOf(meanAt, -REACH, REACH, bend / NODES) : []), REACH];

  function shortfall(least: number, low: number, high: number): number {
    const lack = (normal: number): number => least - meanAt(normal);
    const [isLow, isHigh] = [lack(low) > 0, lack(high) > 0];
    if (!isLow && !isHigh) return 0;
    const root = isLow === isHigh ? high : findRoot(lack, low, high, 1e-9);
    const [from, to] = isLow ? [low, root] : [root, high];
    const panels = Math.ceil((PANELS * (to - from)) / bend);
    const width = (to - from) / panels;
    const nodes = tabulate(panels, (panel) => gaussNodes(from + panel * width, from + (panel + 1) * width)).flat();
    return sum(nodes.map(({ x, weight }) => weight * lack(x) * normalDensity(x)));
  }
  return {
    mean: whole.mean,
    meanAtLeast: (least) =>
      Math.max(least, whole.mean + sum(ends.slice(1).map((high, piece) => shortfall(least, ends[piece], high)))),
  };
}

/**
 * The payments, with a law for each one at market value that the guarantee may or may not raise.
 * @param startOf gives the years from today to a period's start. Periods that are one object have the dates of the first.
 */
export function withMarketLaws(
  start: Account,
  periods: readonly Period[],
  payments: readonly Payment[],
  startOf: (period: number) => number,
): Payment[] {
  const [lowest, highest] = accountBounds(start, periods);
  const laws = new Map<number, CreditLaw | undefined>();
  return payments.map((payment) => {
    const { credits, least, time } = payment;
    if (time === undefined || neverBinds(least, lowest[credits]) || least >= highest[credits]) return payment;
    const period = periods[credits - 1];
    if (period.crediting.isFixed || isCertain(period)) return payment;
    if (!laws.has(time)) laws.set(time, meanCreditLaw(period, time - startOf(credits - 1)));
    if (laws.get(time)) return { ...payment, lastCredit: laws.get(time) };
    throw new InputError(
      "With midTerm=market the guarantee may exceed the market value inside a period. That can be valued only before " +
        "the period's first fixing to come, and with a number or a curve as vol. Use midTerm=account, or leave out the guarantee.",
    );
  });
}
