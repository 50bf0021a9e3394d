// Greeks by differences on the last two meshes. The whole stencil is taken on the coarser, and its crude part on both.
import { unseenAt, type Meshes } from "../../models/approach";
import { paymentOf, type Product } from "../product";
import { QUADRATURE } from "../quadrature";
import type { Sensitivity } from "./greeks";
import { stencilFor, truncationOf, type Move } from "./stencil";

/** Of a typical payment, in one value on a mesh. */
const ROUNDING = 1e-14;

/** How far a step may shrink to keep clear of a kink. */
const SHORTEST_STEP = QUADRATURE.step / 256;

/** From the cost of one value on each mesh. Delta and gamma share their moved contracts. */
export function costOfDerivatives(
  sensitivities: readonly Sensitivity<unknown>[],
  coarse: number,
  fine: number,
): number {
  const moves = new Set(sensitivities.flatMap(({ move }) => move ?? [])).size;
  return moves && moves * (4 * coarse + 2 * fine);
}

interface Found {
  readonly value: number;
  readonly regime?: string;
}

/**
 * Undefined if a moved contract has no value on those meshes.
 * @param prices on the level before, and on `level`
 */
export function derivativesOnMeshes<Terms>(
  product: Product<Terms>,
  terms: Terms,
  sensitivities: readonly Sensitivity<Terms>[],
  base: Meshes,
  level: number,
  prices: readonly number[],
): { value: number; error: number }[] | undefined {
  const unmoved = prices.map((value): Found => ({ value, regime: base.regimeOf?.(value) }));
  function movedBy(move: Move<Terms>, amount: number): (mesh: number) => Found {
    const { exact, meshes: own } = product.value(move.apply(amount));
    const meshes = own?.alignedWith?.(base) ?? own;
    const found: Found[] = [];
    function valueOn(each: number): Found {
      const value = meshes && meshes.cost(each) < Infinity ? meshes.value(each) : Number(exact);
      return { value, regime: meshes?.regimeOf?.(value) };
    }
    return (mesh) => (found[mesh] ??= valueOn(level - 1 + mesh));
  }

  const known = new Map<Move<Terms>, Map<number, (mesh: number) => Found>>();
  function derivative(move: Move<Terms>, order: 1 | 2, fraction: number): { value: number; error: number } {
    const moved = known.get(move) ?? new Map([[0, (mesh: number): Found => unmoved[mesh]]]);
    known.set(move, moved);
    let [coarse, correction, swing, crude, noise, isKinked] = [0, 0, 0, 0, 0, false];
    function at(amount: number, mesh: number): number {
      if (!moved.has(amount)) moved.set(amount, movedBy(move, amount));
      const { value, regime } = moved.get(amount)!(mesh);
      isKinked ||= regime !== unmoved[mesh].regime;
      return value;
    }
    const stencil = stencilFor(move, order, fraction);
    for (const { amount, weight, gap } of stencil) {
      coarse += weight * at(amount, 0);
      crude += gap * at(amount, 0);
      if (weight !== gap) {
        const change = at(amount, 1) - at(amount, 0);
        correction += (weight - gap) * change;
        swing += Math.abs((weight - gap) * (change - (at(0, 1) - at(0, 0))));
      }
      noise += Math.abs(weight) * ROUNDING * paymentOf(product, terms);
    }
    const value = coarse + correction;
    if (isKinked && fraction > SHORTEST_STEP) {
      const clear = derivative(move, order, fraction / 4);
      return base.isRegimeBlurred ? { ...clear, error: Math.max(clear.error, Math.abs(clear.value - value)) } : clear;
    }
    // Across a kink, a derivative is anywhere between its two sides.
    const slopes = stencil.flatMap(({ amount }) => (amount === 0 ? [] : (at(amount, 0) - at(0, 0)) / amount));
    const between = order === 1 ? Math.max(...slopes) - Math.min(...slopes) : 3 * Math.abs(crude) + Math.abs(value);
    const truncation = isKinked ? between : truncationOf(value, crude);
    const shared = (QUADRATURE.derivativeError * unseenAt(base, level)) / move.width ** order;
    // Near a blurred kink the meshes' gap swings from side to side, and the correction can vanish by chance.
    return { value, error: (base.isRegimeBlurred ? swing : Math.abs(correction)) + truncation + noise + shared };
  }
  const derivatives = sensitivities.map(({ move, order }) =>
    move ? derivative(move, order, QUADRATURE.step) : { value: 0, error: 0 },
  );
  return derivatives.every(({ value }) => Number.isFinite(value)) ? derivatives : undefined;
}
