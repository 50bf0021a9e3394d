// Simulating a payoff as it stands, on whole paths, with or without a control variate.
import { BLOCK } from "../kernels/kernels";
import type { Workspace } from "../kernels/workspace";
import { dot, mean } from "../math/arrays";
import { streamKey } from "../points/randomizations/stream-keys";
import { SampleBlock, type Integrand, type Sample } from "../points/sample";
import type { Approach, Construction, Valuation } from "./approach";
import type { PathOption, Payoff, PriceLaw } from "./paths";
import { weightedPrices } from "./payoffs";

/** A payoff that moves with another, and whose mean is known. */
export interface Control {
  readonly payoff: Payoff;
  mean(): number;
  /** Whether it counts by its regression slope, and not in full. */
  readonly isRegressed?: boolean;
}

/** What a model may know of a payoff, beyond its paths. */
export interface Knowledge {
  /** Of the logarithm of what it pays on, where that is less than the prices' own. */
  readonly deviation?: number;
  /** Without one, `control=on` regresses on the weighted prices, and `auto` uses no control. */
  readonly control?: Control;
}

/** The least-squares slope of one integrand on another, over pseudo-random points that no estimate uses. */
export function pilotSlope(
  workspace: Workspace,
  dimension: number,
  evaluate: (sample: Sample, values: Float64Array, controls: Float64Array) => void,
): number {
  const sample = new SampleBlock(workspace, dimension);
  const [values, controls] = [workspace.block(1), workspace.block(1)];
  const [key0, key1] = streamKey(0, 0, "pilot");
  workspace.kernels.random(sample.uniforms, key0, key1, 0, 0);
  evaluate(sample, values, controls);
  const centre = mean(controls);
  const centred = controls.map((control) => control - centre);
  return dot(values, centred) / dot(centred, centred) || 0;
}

function integrandOf(
  workspace: Workspace,
  law: PriceLaw,
  option: PathOption,
  construction: Construction,
  controlled: boolean,
  own: Control | undefined,
): Integrand {
  const { weights } = option;
  const gradient = weights.map((weight, row) => weight * law.forwards[row]);
  const paths = law.paths(workspace, construction, gradient);
  const pay = option.payoff(workspace);
  if (!controlled) {
    return {
      evaluate(sample, values) {
        paths.draw(sample);
        pay(paths, values);
      },
    };
  }

  const control: Control = own ?? {
    payoff: weightedPrices(weights),
    mean: () => dot(weights, law.forwards),
    isRegressed: true,
  };
  const payControl = control.payoff(workspace);
  const evaluateBoth = (sample: Sample, values: Float64Array, controls: Float64Array): void => {
    paths.draw(sample);
    pay(paths, values);
    payControl(paths, controls);
  };
  const slope = control.isRegressed
    ? workspace.once("slope", () => pilotSlope(workspace, law.dimension, evaluateBoth))
    : 1;
  const controls = workspace.scratch("controls", 1);
  return {
    known: [slope * control.mean()],
    evaluate(sample, values) {
      evaluateBoth(sample, values, controls);
      for (let lane = 0; lane < BLOCK; lane++) values[lane] -= slope * controls[lane];
    },
  };
}

export function pathApproaches(law: PriceLaw, option: PathOption, knowledge: Knowledge = {}): Approach[] {
  const { deviation = law.deviation, control: own } = knowledge;
  const cost = law.cost + (option.cost ?? 0) + 5;
  const approach = (control: boolean): Approach => ({
    smoothing: false,
    control,
    constructions: option.constructions,
    dimension: law.dimension,
    cost: cost + (control ? law.forwards.length + 5 : 0),
    regularity: option.regularity,
    stepBias: law.stepBias?.[option.regularity === "jumps" ? "chance" : "price"],
    // The default control is unbounded even where the payoff is not.
    skew: control && !own ? law.deviation : option.isBounded ? 0 : deviation,
    build: (workspace, construction) => integrandOf(workspace, law, option, construction, control, own),
  });
  return own ? [approach(true), approach(false)] : [approach(false), approach(true)];
}

/** A payoff's valuation under a model that offers nothing for it but paths. */
export function onPathsAlone(law: PriceLaw, option: PathOption): Valuation {
  return { approaches: pathApproaches(law, option), model: law.model };
}
