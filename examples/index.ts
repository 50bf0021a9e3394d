import { annuityPricing } from "./annuity-pricing";
import { cashFlowTest } from "./cash-flow-test";
import type { Example } from "./example";
import { exoticOptions } from "./exotic-options";
import { inForceBlock } from "./in-force-block";

export type { Block, Example, ExampleCell } from "./example";

export const examples: readonly Example[] = [annuityPricing, exoticOptions, cashFlowTest, inForceBlock];
