// A policy's Greeks by central differences, on steps that the policies of a block have in common.
import { SMOOTH_STEP } from "../../estimate/greeks/by-formula";
import type { Greek } from "../../estimate/greeks/greeks";
import { stencilFor, type Move } from "../../estimate/greeks/stencil";
import { QUADRATURE } from "../../estimate/quadrature";
import { sum } from "../../math/arrays";
import { hasSkew } from "../../models/table";
import type { Calendar } from "../calendar";
import { hasLaws, roughly, type PartialValue } from "../formula";
import type { Seen } from "../history";
import { annuityMoves, indexMove, rateMove, volatilityMove } from "../moves";
import type { WorkingTerms } from "../terms";

/** Of a move's width. It leaves a central difference within about 1e-6 of the derivative. */
const STEP = 0.002;

type BlockGreek = Exclude<Greek, "maturity">;

/** The largest power of `base` that is no more than `step`. A moved market then serves many policies, and so do its tables. */
const roundedDown = (step: number, base: number): number => base ** Math.floor(Math.log2(step) / Math.log2(base));

/**
 * Gives each Greek in the premium's units, or NaN where a move has no room or no value.
 * @param valueAt per 1 of premium
 */
export function policyGreeks(
  terms: WorkingTerms,
  calendar: Calendar,
  seen: Seen,
  valueAt: (moved: WorkingTerms) => number,
  formula: PartialValue,
): (greek: BlockGreek) => number {
  const { premium = 1, design, detail, vol } = terms;
  const { isApproximate, puts } = formula;
  // A lattice or a quadrature moves in small ripples, which a short step would magnify.
  const isSmooth = puts.length === 0 && hasLaws(formula) && !formula.creditLaws[0].isApproximate;
  function moveOf(greek: BlockGreek): Move<WorkingTerms> | undefined {
    if (greek === "theta") return annuityMoves(terms).today[0];
    // A moved market needs new tables, and rough ones serve a difference.
    if (greek === "rho") return rateMove(roughly(terms), calendar);
    if (design === "fixed") return undefined;
    return greek === "vega" ? volatilityMove(roughly(terms), calendar) : indexMove(terms, calendar, seen);
  }
  return (greek) => {
    const move = moveOf(greek);
    if (!move) return 0;
    if (greek === "gamma") {
      const stencil = stencilFor(move, 2, isSmooth ? SMOOTH_STEP : QUADRATURE.step);
      return premium * sum(stencil.map(({ amount, weight }) => weight * valueAt(move.apply(amount))));
    }
    const { apply, width, least = -Infinity, most = Infinity } = move;
    let step = Math.min(most, (isApproximate ? QUADRATURE.step : STEP) * width);
    if (greek === "rho" || greek === "theta") step = roundedDown(step, 8);
    // A model with skew moves by the same step for every contract.
    if (greek === "vega" && detail?.isShared && !hasSkew(vol)) step = roundedDown(step, 2);
    if (-step < least || !(step > 0)) return NaN;
    return (premium * (valueAt(apply(step)) - valueAt(apply(-step)))) / (2 * step);
  };
}
