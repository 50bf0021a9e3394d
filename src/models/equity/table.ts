import { hestonEquity } from "./heston";
import { lognormalEquity } from "./lognormal";
import type { EquityModel } from "./model";
import { rsln, slv } from "./real-world";

/** Every model of a scenario set's index, by the name that users type. */
export const equityModels = {
  none: undefined,
  lognormal: lognormalEquity,
  rsln,
  slv,
  heston: hestonEquity,
} satisfies Record<string, EquityModel | undefined>;

export type EquityModelName = keyof typeof equityModels;
export const EQUITY_MODELS = Object.keys(equityModels) as EquityModelName[];
