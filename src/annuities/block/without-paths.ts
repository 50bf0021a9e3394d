// A block's policies as a worker values them. Those with the same design and dates share their periods' tables.
import { InputError } from "../../errors";
import { QUADRATURE } from "../../estimate/quadrature";
import { isFlat } from "../../market/market";
import { sum } from "../../math/arrays";
import { checkMarket } from "../../models/table";
import { checkPolicy } from "../annuity";
import type { Calendar } from "../calendar";
import { errorOf, formulaOf, hasLaws, type PartialValue } from "../formula";
import { seenOf, type Seen } from "../history";
import { isCertain } from "../period";
import { remainingContract, type RemainingContract } from "../remaining-contract";
import type { AnnuityTerms, WorkingTerms } from "../terms";
import { policyGreeks } from "./greeks";
import { putsOnLattice } from "./lattice";

/** What a block works out only when asked. */
export const EXTRA_RESULTS = ["gamma", "rho", "theta", "interim"] as const;
export type ExtraResult = (typeof EXTRA_RESULTS)[number];

export interface PolicyValue extends Partial<Record<ExtraResult, number>> {
  price: number;
  contract: number;
  /** Of both. 0 by formula, the estimated error of a lattice or a quadrature, and undefined for points that were not randomized. */
  standardError: number | undefined;
  /** Of the price. */
  delta: number;
  vega: number;
}

export type PolicyOutcome = PolicyValue | { error: string };

/** A sound policy that is left to simulation, with its contract's value less its price. */
export interface Unvalued {
  uncredited: number;
}

export interface PolicyBatch {
  readonly policies: readonly AnnuityTerms[];
  /** Per 1 of premium. */
  readonly tolerance: number;
  /** Whether the user set it. */
  readonly isAsked: boolean;
  readonly mustSimulate: boolean;
  readonly extras: readonly ExtraResult[];
}

const [FEWEST_HALVINGS, MOST_HALVINGS] = [3, 8];

/** Milliseconds after which a task hands back what it has. That decides where a batch is cut, and never a digit. */
const TASK_TIME = 12;

/** Halves the lattice's spacing until two agree, and extrapolates (Richardson). `halvings` is for differences. */
function refined(
  remaining: RemainingContract,
  formula: PartialValue,
  tolerance: number,
): { value: number; error: number; halvings: number } | undefined {
  if (formula.puts.length === 0) return { value: formula.value, error: 0, halvings: FEWEST_HALVINGS };
  if (!hasLaws(formula)) return undefined;
  let coarse = putsOnLattice(remaining, formula, FEWEST_HALVINGS);
  for (let halvings = FEWEST_HALVINGS; halvings < MOST_HALVINGS && coarse !== undefined; halvings++) {
    const fine = putsOnLattice(remaining, formula, halvings + 1);
    if (fine === undefined) break;
    const correction = (fine.value - coarse.value) / 3;
    // Two lattices can agree by chance, as the strike falls between their nodes.
    const error =
      Math.abs(correction) + sum(formula.puts.map(({ weight }) => weight)) / 4 ** (halvings + 7) + fine.blur;
    if (2 * error <= tolerance) {
      return {
        value: formula.value + fine.value + correction,
        error,
        halvings: halvings + Number(coarse.blur > tolerance / 4),
      };
    }
    coarse = fine;
  }
  return undefined;
}

/** The error of a formula, or NaN if it is too large. */
function quadratureError(terms: WorkingTerms, formula: PartialValue, { tolerance, isAsked }: PolicyBatch): number {
  const error = formula.isApproximate ? errorOf(terms, formula) + QUADRATURE.leastError : 0;
  return error <= (isAsked ? tolerance / QUADRATURE.interval : QUADRATURE.mostError) ? error : NaN;
}

/** Per 1 of premium, or NaN where it has to be simulated. */
function interimOf(terms: WorkingTerms, calendar: Calendar, seen: Seen, batch: PolicyBatch): number {
  const own = { ...terms, measure: "interim" } as const;
  const formula = formulaOf(own, remainingContract(own, calendar, seen));
  return formula && quadratureError(own, formula, batch) >= 0 ? formula.value : NaN;
}

function valuePolicy(terms: WorkingTerms, batch: PolicyBatch): PolicyValue | Unvalued {
  const { premium = 1 } = terms;
  const { tolerance, mustSimulate, extras } = batch;
  const calendar = checkPolicy(terms);
  const seen = seenOf(terms, calendar);
  const remaining = remainingContract(terms, calendar, seen);
  const uncredited = premium * remaining.uncredited;
  // With nothing random in this period the index may stand on a jump, which the engine's Greeks know how to refuse.
  const isLeft = terms.design !== "fixed" && (mustSimulate || isCertain(remaining.periods[0]));
  const formula = isLeft ? undefined : formulaOf(terms, remaining);
  const found = formula && refined(remaining, formula, tolerance);
  if (!found) return { uncredited };
  const quadrature = quadratureError(terms, formula, batch);
  if (Number.isNaN(quadrature)) return { uncredited };

  const valueAt = (moved: WorkingTerms): number => {
    const own = remainingContract(
      moved,
      calendar,
      seen,
      moved.moved?.index === undefined ? undefined : remaining.periods,
    );
    const each = formulaOf(moved, own);
    if (each?.puts.length === 0) return each.value;
    return hasLaws(each) ? each.value + (putsOnLattice(own, each, found.halvings)?.value ?? NaN) : NaN;
  };
  const greekOf = policyGreeks(terms, calendar, seen, valueAt, formula);
  const price = premium * found.value;
  const result: PolicyValue = {
    price,
    contract: price + uncredited,
    standardError: premium * Math.hypot(found.error, quadrature),
    delta: greekOf("delta"),
    vega: greekOf("vega"),
  };
  for (const extra of extras)
    result[extra] = extra === "interim" ? premium * interimOf(terms, calendar, seen, batch) : greekOf(extra);
  return Object.values(result).every(Number.isFinite) ? result : { uncredited };
}

/** The terms for a price. On a flat market, policies have the same steps whatever their dates, and nothing to interpolate. */
function forBlock(terms: AnnuityTerms): WorkingTerms {
  const isShared = !isFlat(terms);
  // The spread comes last, because V8 takes microseconds for each new property that follows one.
  const shared = isShared ? { detail: { isShared }, ...terms } : terms;
  return (terms.measure ?? "price") === "price" ? shared : { ...shared, measure: "price" };
}

/** The outcomes of the first few policies, and at least one. Each depends on that policy alone. */
export function valueWithoutPaths(batch: PolicyBatch): (PolicyOutcome | Unvalued)[] {
  const deadline = performance.now() + TASK_TIME;
  const outcomes: (PolicyOutcome | Unvalued)[] = [];
  let checked: AnnuityTerms | undefined;
  for (const terms of batch.policies) {
    try {
      if (!checked || terms.rate !== checked.rate || terms.dividend !== checked.dividend || terms.vol !== checked.vol) {
        checkMarket(terms);
        checked = terms;
      }
      outcomes.push(valuePolicy(forBlock(terms), batch));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outcomes.push({ error: error.message });
    }
    if (performance.now() > deadline) break;
  }
  return outcomes;
}
