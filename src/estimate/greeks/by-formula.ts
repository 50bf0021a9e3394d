// Greeks of a contract that has a formula.
import { UnavailableError } from "../../errors";
import type { Derivative } from "../../models/model";
import { paymentOf, type Product } from "../product";
import { QUADRATURE } from "../quadrature";
import type { Sensitivity } from "./greeks";
import { stencilFor } from "./stencil";

/** Of the move's width. It leaves an error near 1e-10 of the derivative. */
export const SMOOTH_STEP = 0.004;

/** Undefined when a moved contract has no formula. */
export function derivativeByFormula<Terms>(
  product: Product<Terms>,
  terms: Terms,
  { greek, order, move }: Sensitivity<Terms>,
): number | undefined {
  if (!move) return 0;
  const payment = paymentOf(product, terms);
  const at = (fraction: number): { value: number; noise: number } | undefined => {
    let [value, noise] = [0, 0];
    for (const { amount, weight } of stencilFor(move, order, fraction)) {
      const { exact } = product.value(amount === 0 ? terms : move.apply(amount));
      if (typeof exact !== "number") return undefined;
      value += weight * exact;
      noise += 1e-15 * Math.abs(weight) * (Math.abs(exact) + Math.min(payment, 1e3 * Math.abs(exact)));
    }
    return { value: Math.abs(value) > noise ? value : 0, noise };
  };

  // Two steps disagree only near a kink or jump, as at expiry or without volatility. Smaller steps get clear of it.
  for (let fraction = SMOOTH_STEP; fraction > 1e-7; fraction /= 16) {
    const coarse = at(fraction);
    const fine = coarse && at(fraction / 2);
    if (!fine) return undefined;
    const allowed = 1e-4 * Math.abs(fine.value) + 10 * fine.noise + (1e-9 * payment) / move.typical ** order;
    if (Math.abs(coarse.value - fine.value) <= allowed) return coarse.value;
  }
  throw new UnavailableError(
    `${greek} has no finite value here: with no time or volatility left, the contract stands right at a strike or ` +
      `barrier. Move the spot a little, or ask for another output.`,
  );
}

/** Likewise, for a formula that is a quadrature. That is dear, so each takes the crude stencil, and they share their moves. */
export function derivativesByQuadrature<Terms>(
  product: Product<Terms>,
  price: number,
  sensitivities: readonly Sensitivity<Terms>[],
): (number | undefined)[] {
  const known = new Map<unknown, Map<number, number>>();
  return sensitivities.map(({ order, move }) => {
    if (!move) return 0;
    const values = known.get(move) ?? new Map([[0, price]]);
    known.set(move, values);
    let total = 0;
    for (const { amount, weight, gap } of stencilFor(move, order, QUADRATURE.step)) {
      if (weight === gap) continue;
      if (!values.has(amount)) values.set(amount, Number(product.value(move.apply(amount)).exact));
      total += (weight - gap) * values.get(amount)!;
    }
    return Number.isFinite(total) ? total : undefined;
  });
}

/** Sensitivities as a model takes them, to give Greeks directly. `stated` gives the law and the option of some terms. */
export function derivativesOf<Terms, Law, Option>(
  sensitivities: readonly Sensitivity<Terms>[],
  stated: (terms: Terms) => { law: Law; option: Option },
): Derivative<Law, Option>[] {
  return sensitivities.map(({ move, order }) => ({
    order,
    terms: () =>
      stencilFor(move!, 1, SMOOTH_STEP).map(({ amount, weight }) => ({ weight, ...stated(move!.apply(amount)) })),
  }));
}
