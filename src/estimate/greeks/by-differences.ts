// Greeks by differences on common points.
import { sum, tabulate } from "../../math/arrays";
import type { Approach, Valuation } from "../../models/approach";
import { NORMAL_COST } from "../../points/sample";
import { combination, constantIntegrand } from "../combination";
import type { Product } from "../product";
import { SMOOTH_STEP } from "./by-formula";
import type { Sensitivity } from "./greeks";
import { stencilFor, truncationOf } from "./stencil";

/**
 * Steps, as fractions of a move's width, for the first and second derivatives. Where the derivative exists path by
 * path a small step gives it. Elsewhere noise grows as the step shrinks, so the step is as large as its bias allows.
 */
const STEPS = { smooth: [SMOOTH_STEP, SMOOTH_STEP], kinked: [0.04, 0.2], jumps: [0.2, 0.3] } as const;

interface Part {
  readonly valuation: Valuation;
  /** In the price, then in each derivative, then in each derivative's gap from a cruder one. */
  readonly weights: number[];
}

function partsOf<Terms>(
  product: Product<Terms>,
  base: Valuation,
  sensitivities: readonly Sensitivity<Terms>[],
  steps: readonly number[],
): Part[] {
  const newPart = (valuation: Valuation): Part => ({
    valuation,
    weights: tabulate(1 + 2 * sensitivities.length, () => 0),
  });
  const parts = [newPart(base)];
  parts[0].weights[0] = 1;
  // Delta and gamma share their moved contracts where their steps agree.
  const moved = new Map<unknown, Map<number, Part>>();
  sensitivities.forEach(({ move, order }, index) => {
    if (!move) return;
    const byAmount = moved.get(move) ?? new Map([[0, parts[0]]]);
    moved.set(move, byAmount);
    for (const { amount, weight, gap } of stencilFor(move, order, steps[order - 1])) {
      if (!byAmount.has(amount))
        byAmount.set(amount, parts[parts.push(newPart(product.value(move.apply(amount)))) - 1]);
      byAmount.get(amount)!.weights[index + 1] += weight;
      byAmount.get(amount)!.weights[index + 1 + sensitivities.length] += gap;
    }
  });
  return parts;
}

/** The moved contract's approach most like `model`, so that their errors cancel. Undefined when nothing is random. */
function counterpart({ approaches }: Valuation, model: Approach): Approach | undefined {
  const alike = approaches.filter(({ smoothing }) => smoothing === model.smoothing);
  const same = alike.filter(({ constructions }) => constructions.includes(model.constructions[0]));
  return same.find(({ control }) => control === model.control) ?? same[0] ?? alike[0] ?? approaches[0];
}

/** `model` with an output for each derivative after the price. The moved contracts are made only if it is chosen. */
export function differenced<Terms>(
  product: Product<Terms>,
  base: Valuation,
  model: Approach,
  sensitivities: readonly Sensitivity<Terms>[],
): Approach {
  const steps = STEPS[model.regularity];
  const movesSpot = sensitivities.some(({ greek }) => greek === "delta" || greek === "gamma");
  let made: Part[] | undefined;
  const parts = (): Part[] => (made ??= partsOf(product, base, sensitivities, steps));
  const approaches = (): Approach[] => parts().flatMap(({ valuation }) => counterpart(valuation, model) ?? []);
  return {
    ...model,
    constructions: model.forGreeks && movesSpot ? [model.forGreeks, ...model.constructions] : model.constructions,
    outputs: 1 + 2 * sensitivities.length,
    combine: (means) => means.slice(0, 1 + sensitivities.length),
    isKnown: (output) =>
      parts().every(({ valuation, weights }) => weights[output] === 0 || valuation.approaches.length === 0),
    bias(values, output, points) {
      if (output === 0) return model.bias?.(values, output, points) ?? 0;
      const truncation = truncationOf(values[output], values[output + sensitivities.length]);
      return truncation + 1e-14 * Math.abs(values[0]) * sum(parts().map(({ weights }) => Math.abs(weights[output])));
    },
    get dimension() {
      return Math.max(model.dimension, ...approaches().map(({ dimension }) => dimension));
    },
    get cost() {
      const shared = NORMAL_COST * model.dimension;
      return (
        shared +
        sum(approaches().map(({ cost }) => Math.max(cost / 4, cost - shared))) +
        0.2 * parts().length * sensitivities.length
      );
    },
    build(workspace, construction) {
      const integrands = parts().map(({ valuation }) => {
        const approach = counterpart(valuation, model);
        if (!approach) return constantIntegrand(valuation.exact as number);
        return approach.build(
          workspace,
          approach.constructions.includes(construction) ? construction : approach.constructions[0],
        );
      });
      const weights = parts()[0].weights.map((_, output) => parts().map((part) => part.weights[output]));
      return combination(workspace, integrands, weights);
    },
  };
}
