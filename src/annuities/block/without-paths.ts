// A block's policies as a worker values them. Those with the same design and dates share their periods' tables.
import { InputError } from "../../errors";
import { QUADRATURE } from "../../estimate/quadrature";
import { sum } from "../../math/arrays";
import { checkMarket, hasSkew } from "../../models/table";
import { checkPolicy } from "../annuity";
import { errorOf, formulaOf, roughly, hasLaws, type PartialValue } from "../formula";
import { seenOf } from "../history";
import { indexMove, volatilityMove } from "../moves";
import { isCertain } from "../period";
import { remainingContract, type RemainingContract } from "../remaining-contract";
import type { AnnuityTerms, WorkingTerms } from "../terms";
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
}

/** Of a move's width. It leaves a central difference within about 1e-6 of the derivative. */
const STEP = 0.002;
const [FEWEST_HALVINGS, MOST_HALVINGS] = [3, 8];

/** Milliseconds after which a task hands back what it has. That decides where a batch is cut, and never a digit. */
const TASK_TIME = 12;

/** Halves the lattice's spacing until two agree, and extrapolates (Richardson). `halvings` is that of the coarser. */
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
    const correction = (fine - coarse) / 3;
    // Two lattices can agree by chance, as the strike falls between their nodes.
    const error = Math.abs(correction) + sum(formula.puts.map(({ weight }) => weight)) / 4 ** (halvings + 7);
    if (2 * error <= tolerance) return { value: formula.value + fine + correction, error, halvings };
    coarse = fine;
  }
  return undefined;
}

function valuePolicy(terms: WorkingTerms, { tolerance, isAsked, mustSimulate }: PolicyBatch): PolicyValue | Unvalued {
  const { premium = 1 } = terms;
  const calendar = checkPolicy(terms);
  const seen = seenOf(terms, calendar);
  const remaining = remainingContract(terms, calendar, seen);
  const uncredited = premium * remaining.uncredited;
  // With nothing random in this period the index may stand on a jump, which the engine's Greeks know how to refuse.
  const formula = mustSimulate || isCertain(remaining.periods[0]) ? undefined : formulaOf(terms, remaining);
  const found = formula && refined(remaining, formula, tolerance);
  if (!found) return { uncredited };
  const quadrature = formula.isApproximate ? errorOf(terms, formula) + QUADRATURE.leastError : 0;
  if (!(quadrature <= (isAsked ? tolerance / QUADRATURE.interval : QUADRATURE.mostError))) return { uncredited };

  const valueAt = (moved: AnnuityTerms): number => {
    const own = remainingContract(moved, calendar, seen);
    const each = formulaOf(moved, own);
    if (each?.puts.length === 0) return each.value;
    return hasLaws(each) ? each.value + (putsOnLattice(own, each, found.halvings) ?? NaN) : NaN;
  };
  // A moved volatility needs new tables, and rough ones serve a difference.
  const [delta, vega] = [indexMove(terms, calendar, seen), volatilityMove(roughly(terms), calendar)].map((move) => {
    const step = (formula.isApproximate ? QUADRATURE.step : STEP) * move.width;
    if (-step < (move.least ?? -Infinity)) return NaN;
    return (premium * (valueAt(move.apply(step)) - valueAt(move.apply(-step)))) / (2 * step);
  });
  const price = premium * found.value;
  if (!Number.isFinite(price + delta + vega)) return { uncredited };
  return {
    price,
    contract: price + uncredited,
    standardError: premium * Math.hypot(found.error, quadrature),
    delta,
    vega,
  };
}

const isPlain = ({ measure, vol }: AnnuityTerms): boolean => measure !== "contract" && !hasSkew(vol);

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
      outcomes.push(
        valuePolicy(isPlain(terms) ? terms : { ...terms, measure: "price", detail: { isShared: true } }, batch),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outcomes.push({ error: error.message });
    }
    if (performance.now() > deadline) break;
  }
  return outcomes;
}
