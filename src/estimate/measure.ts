import type { Approach } from "../models/approach";
import { chooseApproach } from "./choose";
import { sensitivitiesOf, type Greek, type Sensitivity } from "./greeks/greeks";
import { valueWithGreeks, type MeasuredValuation } from "./greeks/valuation";
import type { Job } from "./job";
import type { AnyContract, Product } from "./product";

/** What is to be found out about a contract: its own outputs, then a derivative for each sensitivity. */
export interface Measure {
  readonly product: Product<AnyContract>;
  readonly contract: AnyContract;
  readonly greeks: readonly Greek[];
  readonly sensitivities: readonly Sensitivity<AnyContract>[];
  readonly valuation: MeasuredValuation;
}

export function measure(product: Product<AnyContract>, contract: AnyContract, greeks: readonly Greek[]): Measure {
  const sensitivities = sensitivitiesOf(() => product.moves?.(contract), greeks);
  return { product, contract, greeks, sensitivities, valuation: valueWithGreeks(product, contract, sensitivities) };
}

/** The approach that a job's plan chose. */
export function approachOf({ valuation }: Measure, { smoothing, control, construction }: Job): Approach {
  const preferences = { smoothing: smoothing ? "on" : "off", control: control ? "on" : "off", construction } as const;
  return chooseApproach(valuation.approaches, preferences).approach;
}
