import { checkYears } from "../checks";
import { marketMoves } from "../estimate/greeks/market-moves";
import type { Product } from "../estimate/product";
import { checkFormula, type Formula } from "../formula/check";
import { compileFormula } from "../formula/compile";
import { BLOCK, rows } from "../kernels/kernels";
import { discountFactor } from "../market/curve";
import { checkFixings, fixingTimes, throughMaturity, type Fixings } from "../market/fixings";
import { CONSTRUCTIONS, type Approach, type Construction } from "../models/approach";
import { pathApproaches } from "../models/path-approaches";
import type { Payoff } from "../models/paths";
import { checkUnderlying, modelOf, type Underlying } from "../models/table";
import { dateCount, effortOnDates } from "./effort";
import { straightPaths, tailsOf, type Tails } from "./payoff-tails";

/** Pays at `years` the value of an Excel formula. */
export interface PayoffTerms extends Underlying {
  /** Over S (the prices at the fixings), R (the return to each from the one before), S0 (the spot) and ST (the final price). */
  readonly formula: string;
  readonly years: number;
  readonly fixings: Fixings;
}

function formulaOf({ formula, fixings }: PayoffTerms): Formula {
  const count = typeof fixings === "number" ? fixings : fixings.length;
  return checkFormula(formula, { S: count, R: count, S0: "scalar", ST: "scalar" });
}

const readsFixings = ({ uses }: Formula): boolean => uses.has("S") || uses.has("R");

function formulaPayoff(formula: Formula, { spot, rate, years }: PayoffTerms, count: number): Payoff {
  const discount = discountFactor(rate, years);
  return (workspace) => {
    const [S, R] = ["S", "R"].map((name) => workspace.scratch(`formula's ${name}`, formula.uses.has(name) ? count : 0));
    const [S0, ST] = [workspace.block(1).fill(spot), workspace.block(1)];
    const evaluate = compileFormula(formula, workspace, { S, R, S0, ST });
    return (paths, values) => {
      const prices = paths.prices();
      S.set(prices.subarray(0, S.length));
      ST.set(rows(prices, prices.length / BLOCK - 1));
      for (let at = 0; at < R.length; at++) R[at] = prices[at] / (at < BLOCK ? spot : prices[at - BLOCK]) - 1;
      const paid = evaluate();
      for (let lane = 0; lane < BLOCK; lane++) values[lane] = discount * paid[lane];
    };
  };
}

export const payoff: Product<PayoffTerms> = {
  check(terms) {
    checkUnderlying(terms);
    checkYears("years", terms.years);
    checkFixings(terms.fixings, terms.years);
    formulaOf(terms);
  },
  scale: ({ spot }) => spot,
  payment(terms) {
    const { uses, magnitude } = formulaOf(terms);
    return ["S", "S0", "ST"].some((price) => uses.has(price)) ? Math.max(terms.spot, magnitude) : magnitude || 1;
  },
  // The formula is read again for each moved contract, and tried once on a block of far paths without the SIMD kernels.
  effort: (terms, greeks) =>
    effortOnDates(terms, greeks, { fixed: 5000 * String(terms.formula).length }) + 40_000 * dateCount(terms),
  value(terms) {
    const formula = formulaOf(terms);
    const times = readsFixings(formula) ? fixingTimes(terms.fixings, terms.years) : [];
    const law = modelOf(terms.vol).on(
      terms,
      times.length > 0 && !formula.uses.has("ST") ? times : throughMaturity(times, terms.years),
    );
    const { deviation } = law;
    // Returns are each a function of one step, and prices mostly of the path's broad shape.
    const best: Construction = formula.uses.has("R") ? "incremental" : "orthogonal";
    const pays = formulaPayoff(formula, terms, times.length);
    const approaches = pathApproaches(law, {
      weights: law.forwards.map(() => 1),
      constructions: [best, ...CONSTRUCTIONS.filter((construction) => construction !== best)],
      payoff: pays,
      cost: formula.cost + 2 * times.length,
      regularity: formula.jumps ? "jumps" : "kinked",
      isBounded: false,
    });
    const isCertain = deviation === 0 || !(readsFixings(formula) || formula.uses.has("ST"));
    if (isCertain) return { exact: straightPaths(approaches[0])[0], approaches: [] };
    let tails: Tails | undefined;
    const farOut = (): Tails => (tails ??= tailsOf(approaches[0], law, pays));
    // Room for three paths, as in the rule of three, in a region that no path has reached.
    const unseenJump = formula.jumps ? 1.5 * formula.magnitude : 0;
    const withTails = (approach: Approach): Approach => ({
      ...approach,
      get skew() {
        return Math.max(farOut().skew, approach.control ? deviation : 0);
      },
      bias: (_means, _output, points) => unseenJump / points + farOut().unseen(points),
    });
    return { approaches: approaches.map(withTails), model: law.model };
  },
  moves: (terms) => marketMoves(readsFixings(formulaOf(terms)) ? terms : { ...terms, fixings: 1 }),
};
