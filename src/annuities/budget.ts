// The cap or the participation that an option budget buys for one later period.
import { InputError } from "../errors";
import { tabulate } from "../math/arrays";
import { STENCIL, writeLagrange } from "../math/lagrange";
import { searchRootSync } from "../math/root-search";
import type { ReturnLaw } from "../models/claims/period";
import { creditLawUnder } from "./credit-law";
import { creditLawOf, isCertain, withCap, withCrediting, withFixedCredit, type Period } from "./period";
import { linkedPeriodsOf } from "./period-maker";
import type { WorkingTerms } from "./terms";

/** Stands for a cap, participation or budget of 0, which a contract cannot have. */
export const NEXT_TO_NOTHING = 1e-12;

/** A rate or participation that leaves a budget unspent only where the index cannot rise. */
const BOUNDLESS = 1e6;

/** Between the logarithms of the monthly caps at which a block tabulates its laws. */
const CAP_SPACING = 0.2;

/** With fewer months, too much chance sits on the highest sum for its law to be smooth in the cap. */
const FEWEST_MONTHS = 12;

export function meanCredit(period: Period): number {
  const creditLaw = creditLawOf(period);
  if (creditLaw) return creditLaw.mean;
  throw new InputError(
    "budget needs a formula for the price of each later period, and these have none: they have too many fixings, or " +
      "months with no volatility. Give renewalCap in its place.",
  );
}

/** Its mean credit as seen at its start. Where periods depend on each other, there is one for each state of the market. */
function startingMeans(terms: WorkingTerms, period: Period): number[] {
  if (period.law) return [meanCredit(period)];
  const laws = linkedPeriodsOf(terms)!.startingLaws(period);
  return laws.map((law) => creditLawUnder(law, period.crediting).mean);
}

/** Each monthly cap has tables of its own, so a block's policies interpolate between those of a few caps. */
function betweenCaps(period: Period): (cap: number) => Period {
  const laws = new Map<number, ReturnLaw | undefined>();
  function lawAt(node: number): ReturnLaw | undefined {
    if (!laws.has(node)) laws.set(node, period.law!.returnLaw({ ...period, monthlyCap: Math.exp(node * CAP_SPACING) }));
    return laws.get(node);
  }
  return (cap) => {
    const capped = withCap(period, cap);
    const place = Math.log(cap) / CAP_SPACING;
    const near = tabulate(STENCIL.size, (node) => lawAt(Math.floor(place) - STENCIL.before + node));
    if (near.includes(undefined)) return capped;
    const weights = new Float64Array(STENCIL.size);
    writeLagrange(place - Math.floor(place), weights);
    const call = (strike: number): number =>
      near.reduce((total, law, node) => total + weights[node] * law!.call(strike), 0);
    capped.creditLaw = creditLawUnder({ ...near[0]!, call }, capped.crediting);
    return capped;
  };
}

/** The term that a budget sets: the cap, or with no cap today the participation. */
interface Choice {
  readonly isCap: boolean;
  readonly isMonthly: boolean;
  on(term: number): Period;
  readonly cheapest: number;
  readonly dearest: number;
  /** The most that the cheapest terms can credit. */
  readonly ceiling: number;
}

export function choiceOf({ cap = "none", minimumCap = 0 }: WorkingTerms, period: Period): Choice {
  const { floor, buffer, participation, isTrigger, isDual } = period.crediting;
  const isCap = cap !== "none";
  const isMonthly = isCap && period.style === "capped-sum";
  const least = isCap ? Math.max(minimumCap, isMonthly ? 0 : floor) : 0;
  return {
    isCap,
    isMonthly,
    on: (term) => (isCap ? withCap(period, term) : withCrediting(period, { participation: term })),
    cheapest: Math.max(least, NEXT_TO_NOTHING),
    dearest: isCap && !isTrigger ? Infinity : BOUNDLESS,
    ceiling: Math.max(floor, isDual ? buffer : 0, least * (isMonthly ? period.fixings * participation : 1)),
  };
}

/**
 * The period on the terms that give that mean credit, or on the nearest that are allowed.
 * @param isMeanEnough whether nothing else of the credit matters, so that a fixed credit may stand for it
 */
export function budgeted(terms: WorkingTerms, period: Period, mean: number, isMeanEnough: boolean): Period {
  const { floor, notional } = period.crediting;
  const { isCap, isMonthly, on, cheapest, dearest, ceiling } = choiceOf(terms, period);
  const excesses = (trial: Period): number[] => startingMeans(terms, trial).map((each) => each / notional - mean);

  if (ceiling === floor && floor >= mean) return withFixedCredit(period, floor);
  const over = ceiling < mean ? [-1] : excesses(on(cheapest));
  if (over.every((excess) => excess >= 0)) return on(cheapest);
  const under = excesses(on(dearest));
  if (under.every((excess) => excess <= 0)) return on(dearest);
  const isSpent = over.every((excess) => excess <= 0) && under.every((excess) => excess >= 0);
  if (isSpent && isMeanEnough) return withFixedCredit(period, mean);
  if (!period.law) {
    throw new InputError(
      `Under a Heston model, what budget buys depends on the variance at each reset. That cannot be valued ` +
        `${isSpent ? "where the guarantee may bind" : "where it buys no cap, or the least allowed, at some variances only"}. ` +
        `Give renewalCap in its place, or a surface as vol.`,
    );
  }

  const isShared = isMonthly && terms.detail?.isShared && period.fixings >= FEWEST_MONTHS && !isCertain(period);
  const trial = isShared ? betweenCaps(period) : on;
  // It starts from nothing of the policy's own, so that like policies try the same caps and share their tables.
  const { value, isRoot } = searchRootSync((logarithm) => meanCredit(trial(Math.exp(logarithm))) / notional - mean, {
    cheapest: Math.log(cheapest),
    dearest: isMonthly ? 0 : Math.log(BOUNDLESS),
    start: Math.log(isMonthly ? 0.03 : isCap && mean > 0 ? 2.5 * mean : 0.5),
    stride: 0.2,
    closeEnough: 1e-12,
  });
  if (isRoot) return trial(Math.exp(value));
  if (isMonthly && !(value < 0)) {
    throw new InputError(
      "budget buys a monthly cap of over 100%. Check vol and budget, or give renewalCap in its place.",
    );
  }
  return on(Math.exp(value));
}
