import type { Approach, Valuation } from "../../models/approach";
import { paymentOf, type Product } from "../product";
import { QUADRATURE } from "../quadrature";
import { differenced } from "./by-differences";
import { derivativeByFormula, derivativesByQuadrature, SMOOTH_STEP } from "./by-formula";
import type { Sensitivity } from "./greeks";
import { stencilFor } from "./stencil";

/** For a contract with nothing random in it: the approaches of a moved one that has, as with vega at no volatility. */
function approachesNearby<Terms>(
  product: Product<Terms>,
  sensitivities: readonly Sensitivity<Terms>[],
): readonly Approach[] {
  for (const { move, order } of sensitivities) {
    for (const { amount } of move ? stencilFor(move, order, SMOOTH_STEP) : []) {
      const { exact, approaches } = product.value(move!.apply(amount));
      if (exact === undefined) return approaches;
    }
  }
  return [];
}

/** A valuation whose outputs each have an error, where its formula is a quadrature. */
export interface MeasuredValuation extends Valuation {
  readonly errors?: readonly number[];
  /** With Greeks: each approach as it was without them. */
  readonly priceAlone?: readonly Approach[];
}

/** A contract's valuation with an output for each derivative after its price. */
export function valueWithGreeks<Terms>(
  product: Product<Terms>,
  terms: Terms,
  sensitivities: readonly Sensitivity<Terms>[],
): MeasuredValuation {
  const whole = product.value(terms);
  const error = whole.error && whole.error() + QUADRATURE.leastError * paymentOf(product, terms);
  // A simulation does better than a quadrature that has gone wrong.
  const isSound =
    error === undefined
      ? !(whole.model && Number.isNaN(whole.exact))
      : error <= QUADRATURE.mostError * paymentOf(product, terms);
  const base = isSound ? whole : { approaches: whole.unaided ?? whole.approaches, model: whole.model };
  const isQuadrature = base.exact !== undefined && error !== undefined;
  if (sensitivities.length === 0) return isQuadrature ? { ...base, errors: [error] } : base;

  const { exact: price } = base;
  const derivatives =
    typeof price !== "number"
      ? [undefined]
      : isQuadrature
        ? derivativesByQuadrature(product, price, sensitivities)
        : sensitivities.map((each) => derivativeByFormula(product, terms, each));
  const errorOf = ({ move, order }: Sensitivity<Terms>, at: number): number =>
    move
      ? (QUADRATURE.derivativeError * error!) / move.width ** order + QUADRATURE.truncation * Math.abs(derivatives[at]!)
      : 0;
  const exact = derivatives.includes(undefined) ? undefined : ([price, ...derivatives] as number[]);
  const models = base.approaches.length > 0 || exact ? base.approaches : approachesNearby(product, sensitivities);
  const pathwise = price === undefined ? product.pathwise?.(terms, sensitivities) : undefined;
  return {
    exact,
    errors: isQuadrature ? [error, ...sensitivities.map(errorOf)] : undefined,
    model: base.model,
    meshes: base.meshes,
    priceAlone: models,
    approaches: models.map((model) => pathwise?.(model) ?? differenced(product, base, model, sensitivities)),
  };
}
