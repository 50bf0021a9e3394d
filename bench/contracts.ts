import type { Contract } from "../src/index";

export const WEEKLY_ASIAN = {
  product: "asian",
  type: "call",
  spot: 100,
  strike: 100,
  rate: 0.05,
  dividend: 0,
  vol: 0.2,
  years: 1,
  fixings: 52,
} as const;

export const AMERICAN_PUT = { ...WEEKLY_ASIAN, product: "american", type: "put", fixings: "continuous" } as const;

const market = { rate: 0.05, dividend: 0.02, vol: 0.25, years: 1 } as const;
const option = { type: "call", spot: 100, strike: 100, ...market, fixings: 12 } as const;

export const BASKET = {
  product: "basket",
  type: "call",
  spots: [100, 100, 100, 100, 100],
  weights: 0.2,
  strike: 100,
  rate: 0.05,
  dividends: 0.02,
  vols: [0.25, 0.2, 0.4, 0.3, 0.2],
  correlation: 0.3,
  years: 1,
} as const;
export const SPREAD = {
  product: "spread",
  type: "call",
  spot1: 100,
  spot2: 96,
  strike: 4,
  rate: 0.05,
  dividend1: 0.02,
  dividend2: 0.02,
  vol1: 0.2,
  vol2: 0.3,
  correlation: 0.5,
  years: 1,
} as const;

/** A typical case of each product that has no formula, on 12 fixings. */
export const TYPICAL = {
  Asian: { product: "asian", ...option },
  "Asian, floating strike": { product: "asian", ...option, strikeType: "floating" },
  Lookback: { product: "lookback", ...option, strike: 110 },
  "Barrier, down and out": { product: "barrier", ...option, knock: "out", lower: 90 },
  "Barrier, double": { product: "barrier", ...option, knock: "out", lower: 80, upper: 140 },
  "Barrier, down and in put": { product: "barrier", ...option, type: "put", knock: "in", lower: 75 },
  "Digital on the average": { product: "digital", ...option, trigger: "average" },
  Cliquet: { product: "cliquet", ...market, fixings: 12, localFloor: "none", localCap: 0.02 },
  Spread: SPREAD,
  Basket: BASKET,
  "Basket, worst-of put": { ...BASKET, type: "put", weights: 1, combine: "min" },
  "Payoff formula": { product: "payoff", formula: "MAX(AVERAGE(S)-100,0)", spot: 100, ...market, fixings: 12 },
} as const satisfies Record<string, Contract>;

/** A flatters simple schemes, as 4·meanReversion·longVariance/volOfVol² is 1. In B that is 0.33, nearer to real fits. */
export const HESTON_SETS = {
  A: { variance: 0.03, meanReversion: 2, longVariance: 0.045, volOfVol: 0.6, correlation: -0.75 },
  B: { variance: 0.025, meanReversion: 1.5, longVariance: 0.055, volOfVol: 1, correlation: -0.72 },
} as const;

/** Paths as they come, whose steps are the unit of other costs. */
export const RAW_PATHS = {
  smoothing: "off",
  control: "off",
  construction: "bridge",
  points: 2 ** 14,
  replicates: 16,
} as const;
