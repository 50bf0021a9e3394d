// Options on an average. The arithmetic one has a control from the geometric one, on the same paths.
import { BLOCK } from "../../../kernels/kernels";
import type { Workspace } from "../../../kernels/workspace";
import { dot } from "../../../math/arrays";
import type { Integrand } from "../../../points/sample";
import type { Approach, Construction, Valuation } from "../../approach";
import { geometricPayoff, type AverageOption } from "../../claims/options";
import { pathApproaches } from "../../path-approaches";
import type { PathOption } from "../../paths";
import { dimensionOf, hestonLines, pathCost, priceLawOf, stepped, type DatedHeston, type HestonDates } from "../paths";
import { conditionedArithmetic, conditionedGeometric } from "./conditioned";
import { certainValue, geometricValue, partialMean, partsOf, twinOf, type Payment } from "./formulas";

/** The geometric option itself, or the arithmetic payoff on the paths where that one pays, which is far closer. */
type Control = "none" | "geometric" | "partial";

/** What is left of the steps' bias, when the control takes the same steps. */
const BIAS_LEFT: Record<Control, number> = { none: 1, geometric: 0.15, partial: 0.02 };

/** The partial mean's work grows as the square of the dates. */
const MOST_PARTIAL_DATES = 64;

/** Above this deviation only a put is simulated, since its values are bounded. */
const WIDE = 1.5;

/**
 * The side to simulate. Parity gives the other. The two averages differ most where the variance is high, which under
 * a negative correlation is below the forward, so the call is kept until it is well in the money.
 */
function sideOf(
  { heston, forwards }: HestonDates,
  { isFloating, weights, known, strike }: AverageOption,
  deviation: number,
): number {
  if (deviation > WIDE) return -1;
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
  way: { control: Control; side: number },
): Integrand {
  const { isGeometric, isFloating, sign, netWeights, known } = option;
  // A contract's moved copies must do as it does, or their errors would not cancel.
  const { control, side } = workspace.once(`way of averaging, ${way.control !== "none"}`, () => way);
  const lines = hestonLines(workspace, model, construction, netWeights, true);
  const [roots, own, controls] = [1, 2, 2].map((count, at) => workspace.scratch(`average ${at}`, count));
  const twin = { ...twinOf(option), sign: side };
  const geometric = conditionedGeometric(workspace, twin, lines, roots);
  // The price is stationary at the root, so an error there counts only by its square.
  const arithmetic = conditionedArithmetic(workspace, option, lines, roots, pays === "excess" ? 0.02 : 1e-3);

  const [excess, signedChance] = partsOf(option, pays);
  const chance = side * sign * signedChance;
  const gain = sign * (dot(netWeights, model.forwards) - (isFloating ? known : option.strike - known));
  const parity = side === sign ? 0 : excess * gain + signedChance;
  const means = {
    none: () => 0,
    geometric: () => geometricValue(model, twin, [excess, chance]),
    partial: () => excess * partialMean(model, twin),
  };
  const share = Number(control !== "none");
  return {
    known: [parity + means[control]()],
    evaluate(sample, values) {
      lines.draw(sample);
      geometric(side, isGeometric ? own : controls);
      if (control === "partial") arithmetic.write(side, controls);
      if (!isGeometric) {
        arithmetic.solve();
        arithmetic.write(side, own);
      }
      for (let lane = 0; lane < BLOCK; lane++) {
        values[lane] =
          excess * (own[lane] - share * controls[lane]) + chance * (own[BLOCK + lane] - share * controls[BLOCK + lane]);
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
  const parts = partsOf(option, pays);
  const exact = isGeometric || (weights.length === 1 && !isFloating) ? geometricValue(dates, twin, parts) : undefined;
  const hasControl = exact === undefined && weights.length > 1;
  const isPartial = pays === "excess" && !isFloating && weights.length <= MOST_PARTIAL_DATES && law.deviation <= WIDE;
  const controls: Control[] = hasControl ? [isPartial ? "partial" : "geometric", "none"] : ["none"];

  const side = isGeometric ? sign : sideOf(dates, option, law.deviation);
  const smoothed = controls.map((control): Approach => ({
    smoothing: true,
    control: control !== "none",
    // Date by date, the first normal moves the last price and the average alike.
    constructions: onPaths.constructions.filter((construction) => !isFloating || construction !== "incremental"),
    dimension: dimensionOf(model) - 1,
    cost: pathCost(model) + 22 * weights.length + 70,
    regularity: Math.abs(dates.heston.correlation) < 0.99 ? "smooth" : onPaths.regularity,
    skew: pays === "cash" || (side < 0 && !isFloating) ? 0 : law.deviation,
    stepBias: BIAS_LEFT[control] * law.stepBias![pays === "excess" ? "price" : "chance"],
    build: (workspace, construction) => integrandOf(workspace, model, option, pays, construction, { control, side }),
  }));
  const control = { payoff: geometricPayoff(twin), mean: () => geometricValue(dates, twin, parts) };
  const plain = pathApproaches(law, onPaths, { control: hasControl && pays === "excess" ? control : undefined });
  return { exact, approaches: exact === undefined ? [...smoothed, ...plain] : [...plain, ...smoothed] };
}
