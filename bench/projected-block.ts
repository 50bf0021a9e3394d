// A mixed block in force with every feature of a projection on.
import { tabulate } from "../src/math/arrays";
import type { ProjectedPolicy } from "../src/projection/terms";

export const BASIS = {
  curve: { tenors: [1, 5, 10, 30], values: [0.04, 0.042, 0.044, 0.046] },
  years: 30,
  turnover: 0.15,
  // Below the budgets, so that few reserves rest on the cash value.
  earnedRate: 0.02,
  creditSpread: 0.012,
};

export const RISK_NEUTRAL = {
  model: "hull-white",
  rateVol: 0.01,
  equity: "lognormal",
  equityVol: 0.18,
  dividend: 0.015,
} as const;
export const REAL_WORLD = { model: "airg", equity: "slv", dividend: 0.015 } as const;

const TERM = 42;

export const STRATEGIES = [
  { design: "annual-reset", cap: 0.05 },
  { design: "annual-reset", participation: 0.35 },
  { design: "point-to-point", reset: 2, cap: 0.11 },
  { design: "monthly-average", cap: 0.06 },
  { design: "monthly-sum", cap: 0.017 },
  { design: "high-water", reset: 3, participation: 0.3 },
  { design: "asian-end", reset: 2, cap: 0.12 },
  { design: "trigger", cap: 0.045 },
  { design: "dual-directional", cap: 0.09, buffer: 0.1 },
  { design: "fixed", fixedRate: 0.028 },
] as const;

/** Policy `number`: all nine designs, daily issue dates over ten years, forty caps a design and four budgets. */
export function projectedPolicy(number: number): ProjectedPolicy {
  let state = ((Math.imul(number + 1, 0x9e3779b1) >>> 1) % 2147483646) + 1;
  const uniform = (): number => (state = (state * 48271) % 2147483647) / 2147483647;
  const pick = <Choice>(choices: readonly Choice[]): Choice => choices[Math.floor(uniform() * choices.length)];
  const strategy: Partial<ProjectedPolicy> & Pick<ProjectedPolicy, "design"> = STRATEGIES[number % STRATEGIES.length];
  const { design, cap, reset = 1 } = strategy;
  const elapsed = (Math.floor(uniform() * 3650) + 0.25) / 365;
  const months = Math.floor(12 * (elapsed % reset));
  const isMonthly = design === "monthly-average" || design === "monthly-sum";
  const fixings = isMonthly
    ? months
    : design === "high-water"
      ? Math.floor(months / 12)
      : design === "asian-end"
        ? Math.max(0, months - 12)
        : 0;
  let level = 4000 + 2000 * uniform();
  const levels = tabulate(fixings + 2, () => (level *= 0.95 + 0.11 * uniform()));
  const [premium, issueAge, charged] = [
    Math.round(1e4 + 2e5 * uniform()),
    55 + Math.floor(16 * uniform()),
    pick([7, 10]),
  ];
  const deathRate = pick([0.005, 0.007]);
  return {
    ...strategy,
    cap: typeof cap === "number" ? cap * (1 + Math.floor(40 * uniform()) / 80) : undefined,
    years: TERM,
    elapsed,
    premium,
    account: 1 + 0.03 * uniform() * Math.floor(elapsed),
    index: levels.pop(),
    history: levels,
    vol: 0.18,
    budget: pick([0.02, 0.025, 0.03, 0.035]),
    minimumCap: design === "monthly-sum" ? 0.005 : 0.01,
    fee: 0.002,
    guarantee: 0.875,
    guaranteeRate: pick([0.01, 0.02, 0.03]),
    mortality: tabulate(TERM, (year) => Math.min(0.5, deathRate * 1.1 ** (issueAge + year - 60))),
    lapse: tabulate(TERM, (year) => (year < charged ? 0.02 : year === charged ? 0.12 : 0.04)),
    surrenderCharge: tabulate(charged, (year) => (charged - year) / 100),
    withdrawal: 0.015,
    expense: 0.001,
    hedgeEfficiency: 0.985,
    mvaRate: 0.04 + 0.02 * uniform(),
    dynamicLapse: "vm22",
    payoutRate: 0.055,
    benefitBase: premium * 1.06 ** Math.floor(elapsed),
    issueAge,
    incomeAge: issueAge + pick([5, 10, 12]),
    rollUp: 0.06,
    riderFee: 0.0095,
    stepUp: true,
  };
}

export function* projectedPolicies(count: number): Generator<ProjectedPolicy> {
  for (let number = 0; number < count; number++) yield projectedPolicy(number);
}
