// What is exact under Heston's model: the law of any weighted sum of log returns.
import { sum } from "../../math/arrays";
import type { GrowthLaw } from "../claims/growth";
import type { Vanilla } from "../claims/options";
import { lawFromTransform } from "../fourier/inversion";
import type { Heston } from "./parameters";
import { transformOfSum, type WeightedStep } from "./transform";

/**
 * The law of exp(Σ weight·X). Tilts of 1 up to some date make that date's price the unit of account.
 * @param tolerance for prices, as a share of the mean
 */
export function lawOfSum(heston: Heston, steps: readonly WeightedStep[], tolerance?: number): GrowthLaw {
  const transform = transformOfSum(heston, steps);
  const mean = new Float64Array(2);
  transform(1, 0, mean);
  return lawFromTransform((u, value) => transform(0.5, u, value), mean[0], tolerance);
}

/** The law of the price over its forward, that many years on. The first price takes about 0.1 ms, and others 1 µs. */
export function vanillaLaw(heston: Heston, years: number, tolerance?: number): GrowthLaw {
  return lawOfSum(heston, [{ time: years, weight: 1 }], tolerance);
}

/** Of a European option at the last of some dates. */
export function vanillaValue(
  { heston, forwards, gaps }: { heston: Heston; forwards: readonly number[]; gaps: readonly number[] },
  { sign, strike, discount }: Vanilla,
): number {
  const forward = forwards.at(-1)!;
  return discount * forward * vanillaLaw(heston, sum(gaps)).option(sign, strike / forward);
}
