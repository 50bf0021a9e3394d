// An Asian option on a binomial tree: Tan 1998, section 7.4.1.
import { checkNotNegative, checkPositive, checkWhole, checkWord, checkYears } from "../checks";
import { InputError, show } from "../errors";
import type { Product } from "../estimate/product";
import { BLOCK } from "../kernels/kernels";
import type { Workspace } from "../kernels/workspace";
import { checkRateCurve, checkVolatilityCurve, discountFactor, totalVariance } from "../market/curve";
import { AVERAGES, OPTION_TYPES, signOf, type OptionType } from "../market/option-kinds";
import { sum } from "../math/arrays";
import type { Approach } from "../models/approach";
import { BINOMIAL_TREES, binomialSteps, type BinomialTree } from "../models/equity/binomial-tree";
import { checkNoSkew } from "../models/table";
import type { Integrand } from "../points/sample";
import { treeApproach } from "./tree-approach";

/** Pays the average of the prices after steps 1 to `steps`, less the strike, or the reverse for a put. */
export interface TreeAsianTerms extends BinomialTree {
  readonly type: OptionType;
  readonly spot: number;
  readonly strike: number;
  readonly average?: (typeof AVERAGES)[number];
}

const MOST_STEPS = 1_000;
/** The geometric value takes steps³/6 operations, which past here is more than a control is worth. */
const MOST_CONTROLLED_STEPS = 400;

function check(terms: TreeAsianTerms): void {
  checkWord("type", terms.type, OPTION_TYPES);
  checkPositive("spot", terms.spot);
  checkNotNegative("strike", terms.strike);
  checkRateCurve("rate", terms.rate);
  checkNoSkew("vol", terms.vol, "a tree");
  checkVolatilityCurve("vol", terms.vol);
  checkYears("years", terms.years);
  checkWhole("steps", terms.steps, 1, MOST_STEPS);
  checkWord("tree", terms.tree ?? "crr", BINOMIAL_TREES);
  checkWord("average", terms.average ?? "arithmetic", AVERAGES);
  const faulty = binomialSteps(terms).find(({ downChance }) => downChance < 0 || downChance > 1);
  if (!faulty) return;
  throw new InputError(
    `With steps=${terms.steps}, the rate outruns vol and the chance of a rise is ${show(1 - faulty.downChance)}. Use ` +
      `more steps, or tree=equal.`,
  );
}

/** The tree recombines only when every step has the same spread. */
const recombines = ({ vol }: TreeAsianTerms): boolean =>
  typeof vol === "number" || vol.values.every((value) => value === vol.values[0]);

/**
 * A rise at step k lifts the last n − k + 1 prices, so the geometric average depends only on the total of those counts,
 * whose law is built up a step at a time. It equals backward induction over all 2^n paths.
 */
function geometricValue(terms: TreeAsianTerms): number {
  const { spot, strike, steps } = terms;
  const moves = binomialSteps(terms);
  const chances = new Float64Array((steps * (steps + 1)) / 2 + 1);
  chances[0] = 1;
  for (let count = 1; count <= steps; count++) {
    const { downChance } = moves[steps - count];
    for (let total = (count * (count + 1)) / 2; total >= 0; total--) {
      chances[total] = downChance * chances[total] + (total < count ? 0 : (1 - downChance) * chances[total - count]);
    }
  }
  const lowest = sum(moves.map(({ centre, spread }, step) => (centre - spread) * (steps - step))) / steps;
  const [sign, rise] = [signOf(terms.type), (2 * moves[0].spread) / steps];
  const paid = (total: number): number => Math.max(0, sign * (spot * Math.exp(lowest + rise * total) - strike));
  const mean = sum(chances.map((chance, total) => (chance > 0 ? chance * paid(total) : 0)));
  return discountFactor(terms.rate, terms.years) * mean;
}

/** The tree's own value, with no sampling. */
export function exactTreeAsian(terms: TreeAsianTerms): number {
  check(terms);
  if (terms.average !== "geometric") {
    throw new InputError(
      "The arithmetic average has no exact value on a tree. Add average=geometric, or ask for the price.",
    );
  }
  if (!recombines(terms)) throw new InputError("vol is a curve, so the tree has no exact value. Give one volatility.");
  return geometricValue(terms);
}

function integrand(terms: TreeAsianTerms, control: boolean, workspace: Workspace): Integrand {
  const { spot, strike, steps } = terms;
  const [sign, discount] = [signOf(terms.type), discountFactor(terms.rate, terms.years)];
  const moves = binomialSteps(terms);
  const [logarithms, prices] = [workspace.block(steps), workspace.block(steps)];
  const [geometric, arithmetic] = [workspace.block(1), workspace.block(1)];
  const weights = workspace.numbers(moves.map(() => 1 / steps));
  const paid = (average: number): number => discount * Math.max(0, sign * (spot * average - strike));
  const { kernels } = workspace;
  const isGeometric = terms.average === "geometric";
  return {
    known: control ? [geometricValue(terms)] : undefined,
    evaluate({ uniforms }, values) {
      for (let step = 0, at = 0; step < steps; step++) {
        const { centre, spread, downChance } = moves[step];
        for (let lane = 0; lane < BLOCK; lane++, at++) {
          const before = step > 0 ? logarithms[at - BLOCK] : 0;
          logarithms[at] = before + centre + spread * (2 * Number(uniforms[at] >= downChance) - 1);
        }
      }
      kernels.multiply(geometric, weights, logarithms);
      kernels.exp(geometric, geometric);
      if (!isGeometric) {
        kernels.exp(prices, logarithms);
        kernels.multiply(arithmetic, weights, prices);
      }
      const averages = isGeometric ? geometric : arithmetic;
      for (let lane = 0; lane < BLOCK; lane++)
        values[lane] = paid(averages[lane]) - (control ? paid(geometric[lane]) : 0);
    },
  };
}

export const treeAsian: Product<TreeAsianTerms> = {
  check,
  scale: ({ spot }) => spot,
  effort: ({ steps }) => 1000 * Math.min(MOST_STEPS, steps || 0),
  value(terms) {
    const { steps, years, vol } = terms;
    const skew = terms.type === "call" ? Math.sqrt(totalVariance(vol, years) / 3) : 0;
    const approach = (control: boolean): Approach => ({
      ...treeApproach(steps, 5, (workspace) => integrand(terms, control, workspace), control),
      skew,
    });
    const hasControl = terms.average !== "geometric" && recombines(terms) && steps <= MOST_CONTROLLED_STEPS;
    return { approaches: hasControl ? [approach(true), approach(false)] : [approach(false)] };
  },
};
