// Options on an average. The geometric one has a formula, since its logarithm is a weighted sum of log returns. It is
// the arithmetic one's control, and both are integrated over the price's first normal, given all else.
import { BLOCK, rows } from "../../kernels/kernels";
import type { Workspace } from "../../kernels/workspace";
import { clamp, dot, sum } from "../../math/arrays";
import type { Integrand } from "../../points/sample";
import type { Approach, Construction, Valuation } from "../approach";
import { geometricPayoff, type AverageOption, type Pays } from "../claims/options";
import { rootSearch } from "../gaussian/root-search";
import { pathApproaches } from "../path-approaches";
import type { PathOption } from "../paths";
import { dimensionOf, hestonLines, pathCost, priceLawOf, stepped, type DatedHeston, type HestonDates } from "./paths";
import { lawOfSum } from "./vanilla";

/** The excess over the strike, or what a digital pays. */
type Payment = "excess" | Pays;

/** No normal goes beyond this. */
const BOUND = 12;

/** What is left of the steps' bias when the geometric average takes the same steps. */
const CONTROLLED_BIAS = 0.15;

/** How much of the option's excess, and of its chance of paying, makes up the payment. */
function partsOf({ sign, strike, discount }: AverageOption, pays: Payment): [excess: number, chance: number] {
  return [discount * { excess: 1, cash: 0, asset: sign }[pays], discount * { excess: 0, cash: 1, asset: strike }[pays]];
}

function geometricValue({ heston, forwards, gaps }: HestonDates, option: AverageOption, pays: Payment): number {
  const { isFloating, sign, strike, discount, weights } = option;
  const scale = Math.exp(option.knownLogarithms + dot(weights, forwards.map(Math.log)));
  let later = sum(weights);
  // Against a floating strike the last price is the unit of account.
  const steps = gaps.map((time, date) => ({
    time,
    weight: (later -= weights[date]) + weights[date] - Number(isFloating),
    tilt: Number(isFloating),
  }));
  const law = lawOfSum(heston, steps);
  if (isFloating) return discount * scale * law.option(-sign, forwards.at(-1)! / scale);
  const [excess, chance] = partsOf(option, pays);
  return (
    (excess && excess * scale * law.option(sign, strike / scale)) +
    (chance && chance * law.chance(sign, strike / scale))
  );
}

/** The geometric option that is most like an arithmetic one: on the fixings to come, against what is left of the strike. */
function twinOf(option: AverageOption): AverageOption {
  if (option.isGeometric || option.isFloating) return option;
  const share = sum(option.weights);
  const weights = option.weights.map((weight) => weight / share);
  return { ...option, weights, strike: option.strike - option.known, known: 0, knownLogarithms: Math.log(share) };
}

/** The value, where the average is sure to end on one side of the strike. */
function certainValue(
  { forwards }: HestonDates,
  option: AverageOption,
  pays: Payment,
  isRandom: boolean,
): number | undefined {
  const { isGeometric, isFloating, sign, strike, known, weights } = option;
  if (isRandom && (isGeometric || isFloating || strike > known)) return undefined;
  const average = isGeometric
    ? Math.exp(option.knownLogarithms + dot(weights, forwards.map(Math.log)))
    : known + dot(weights, forwards);
  const gain = sign * (isFloating ? forwards.at(-1)! - average : average - strike);
  const [excess, chance] = partsOf(option, pays);
  return gain > 1e-13 * average ? excess * gain + chance : 0;
}

interface Conditioned {
  /** Writes the mean of max(side·(underlying − strike), 0) in the first row, and the chance that it pays in the second. */
  write(side: number): void;
  readonly results: Float64Array;
}

/** A geometric option is one exponential in x against another, so it has a root in closed form. */
function conditionedGeometric(
  workspace: Workspace,
  option: AverageOption,
  intercepts: Float64Array,
  slopes: Float64Array,
): Conditioned & { roots: Float64Array } {
  const { kernels } = workspace;
  const { isFloating, knownLogarithms, strike } = option;
  const weights = workspace.numbers(option.weights);
  const [means, masses, results, roots] = [2, 2, 2, 1].map((count, at) => workspace.scratch(`geometric ${at}`, count));
  const [intercept, slope] = [rows(means, 0), rows(means, 1)];
  const [last, logStrike] = [intercepts.length - BLOCK, Math.log(strike)];
  return {
    results,
    roots,
    write(side) {
      kernels.multiply(intercept, weights, intercepts);
      kernels.multiply(slope, weights, slopes);
      for (let lane = 0; lane < BLOCK; lane++) {
        const own = knownLogarithms + intercept[lane];
        const [upper, upperSlope] = isFloating ? [intercepts[last + lane], slopes[last + lane]] : [own, slope[lane]];
        const [lower, lowerSlope] = isFloating ? [own, slope[lane]] : [logStrike, 0];
        roots[lane] = clamp((lower - upper) / Math.max(1e-100, upperSlope - lowerSlope), -BOUND, BOUND);
        masses[lane] = side * (upperSlope - roots[lane]);
        masses[BLOCK + lane] = side * (lowerSlope - roots[lane]);
        means[lane] = upper + (upperSlope * upperSlope) / 2;
        means[BLOCK + lane] = lower + (lowerSlope * lowerSlope) / 2;
      }
      kernels.normalCdf(masses, masses);
      kernels.exp(means, means);
      for (let lane = 0; lane < BLOCK; lane++) {
        results[lane] = side * (means[lane] * masses[lane] - means[BLOCK + lane] * masses[BLOCK + lane]);
        results[BLOCK + lane] = masses[BLOCK + lane];
      }
    },
  };
}

/** @param roots first guesses, which become the roots */
function conditionedArithmetic(
  workspace: Workspace,
  option: AverageOption,
  { intercepts, slopes }: { intercepts: Float64Array; slopes: Float64Array },
  roots: Float64Array,
  lastStep: number,
): Conditioned {
  const { kernels } = workspace;
  const { isFloating, netWeights, known } = option;
  const strike = isFloating ? known : option.strike - known;
  const selector = workspace.numbers([1, -1].flatMap((side) => netWeights.map((weight) => Math.max(0, side * weight))));
  const weights = workspace.numbers(netWeights);
  const [terms, masses] = ["terms", "masses"].map((name) => workspace.scratch(`arithmetic ${name}`, netWeights.length));
  const results = workspace.scratch("arithmetic results", 2);
  const [excesses, chances] = [rows(results, 0), rows(results, 1)];
  const search = rootSearch(workspace, { strike, bound: BOUND, lastStep }, (sums) => {
    for (let at = 0; at < terms.length; at++) terms[at] = intercepts[at] + slopes[at] * roots[at & (BLOCK - 1)];
    kernels.exp(terms, terms);
    kernels.multiply(rows(sums, 0, 2), selector, terms);
    kernels.product(terms, terms, slopes);
    kernels.multiply(rows(sums, 2, 2), selector, terms);
  });
  return {
    results,
    write(side) {
      search(roots);
      for (let at = 0; at < terms.length; at++) {
        terms[at] = intercepts[at] + (slopes[at] * slopes[at]) / 2;
        masses[at] = side * (slopes[at] - roots[at & (BLOCK - 1)]);
      }
      kernels.exp(terms, terms);
      kernels.normalCdf(masses, masses);
      kernels.product(terms, terms, masses);
      kernels.multiply(excesses, weights, terms);
      for (let lane = 0; lane < BLOCK; lane++) chances[lane] = -side * roots[lane];
      kernels.normalCdf(chances, chances);
      for (let lane = 0; lane < BLOCK; lane++) excesses[lane] = side * (excesses[lane] - strike * chances[lane]);
    },
  };
}

/**
 * The side to simulate. Parity gives the other. The two averages differ most where the variance is high, which under
 * a negative correlation is below the forward, so the call is kept until it is well in the money.
 */
function sideOf(
  { heston, forwards }: HestonDates,
  { isFloating, weights, known, strike }: AverageOption,
  deviation: number,
): number {
  if (deviation > 1.5) return -1;
  const average = known + dot(weights, forwards);
  const distance = isFloating
    ? Math.log(average / forwards.at(-1)!)
    : Math.log(Math.max(0, strike - known) / (average - known));
  return distance > 0.5 * deviation * heston.correlation ? 1 : -1;
}

function integrandOf(
  workspace: Workspace,
  model: DatedHeston,
  option: AverageOption,
  pays: Payment,
  construction: Construction,
  control: boolean,
  side: number,
): Integrand {
  const { isGeometric, isFloating, sign, netWeights, known } = option;
  const lines = hestonLines(workspace, model, construction, netWeights, true);
  const twin = { ...twinOf(option), sign: side };
  const geometric = conditionedGeometric(workspace, twin, lines.intercepts, lines.slopes);
  // The price is stationary at the root, so an error there counts only by its square.
  const own = isGeometric
    ? geometric
    : conditionedArithmetic(workspace, option, lines, geometric.roots, pays === "excess" ? 0.02 : 1e-3);

  const [excess, signedChance] = partsOf(option, pays);
  const chance = side * sign * signedChance;
  const gain = sign * (dot(netWeights, model.forwards) - (isFloating ? known : option.strike - known));
  const parity = side === sign ? 0 : excess * gain + signedChance;
  const ofTwin = (part: Payment, amount: number): number =>
    amount && amount * geometricValue(model, { ...twin, discount: 1 }, part);
  const share = Number(control);
  return {
    known: [parity + (control ? ofTwin("excess", excess) + ofTwin("cash", chance) : 0)],
    evaluate(sample, values) {
      lines.draw(sample);
      geometric.write(side);
      if (!isGeometric) own.write(side);
      for (let lane = 0; lane < BLOCK; lane++) {
        values[lane] =
          excess * (own.results[lane] - share * geometric.results[lane]) +
          chance * (own.results[BLOCK + lane] - share * geometric.results[BLOCK + lane]);
      }
    },
  };
}

export function valueAverage(dates: HestonDates, option: AverageOption, pays: Payment, onPaths: PathOption): Valuation {
  const { isGeometric, isFloating, sign, weights } = option;
  const model = stepped(dates, pays === "excess" ? "prices" : "levels");
  const law = priceLawOf(model);
  const isRandom = law.deviation > 0 && option.netWeights.some((weight) => weight !== 0);
  const certain = certainValue(dates, option, pays, isRandom);
  if (certain !== undefined) return { exact: certain, approaches: isRandom ? pathApproaches(law, onPaths) : [] };

  const twin = twinOf(option);
  const isOneTerm = weights.length === 1 && !isFloating;
  const [excess, chance] = partsOf(option, pays);
  const ofTwin = (part: Payment, amount: number): number =>
    amount && amount * geometricValue(dates, { ...twin, discount: 1 }, part);
  const exact = isGeometric || isOneTerm ? ofTwin("excess", excess) + ofTwin("cash", chance) : undefined;
  const hasControl = exact === undefined && weights.length > 1;

  const stepBias = law.stepBias![pays === "excess" ? "price" : "chance"];
  const smoothed = (hasControl ? [true, false] : [false]).map((control): Approach => {
    const side = isGeometric ? sign : sideOf(dates, option, law.deviation);
    return {
      smoothing: true,
      control,
      // Date by date, the first normal moves the last price and the average alike.
      constructions: onPaths.constructions.filter((construction) => !isFloating || construction !== "incremental"),
      dimension: dimensionOf(model) - 1,
      cost: pathCost(model) + 18 * weights.length + 70,
      regularity: Math.abs(dates.heston.correlation) < 0.99 ? "smooth" : onPaths.regularity,
      skew: pays === "cash" || (side < 0 && !isFloating) ? 0 : law.deviation,
      stepBias: stepBias * (control ? CONTROLLED_BIAS : 1),
      build: (workspace, construction) =>
        integrandOf(
          workspace,
          model,
          option,
          pays,
          construction,
          control,
          isGeometric ? side : workspace.once("side", () => side),
        ),
    };
  });
  const control = { payoff: geometricPayoff(twin), mean: () => geometricValue(dates, twin, "excess") };
  const plain = pathApproaches(law, onPaths, { control: hasControl && pays === "excess" ? control : undefined });
  return { exact, approaches: exact === undefined ? [...smoothed, ...plain] : [...plain, ...smoothed] };
}
