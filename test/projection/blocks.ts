// Random blocks and scenarios, and a projection's outputs as plain rows.
import fc from "fast-check";
import { projectBlock } from "../../src/projection/project";
import { BALANCES, FLOWS } from "../../src/projection/terms";
import { inForce } from "../annuities/contracts";
import { between, normalSource } from "../support/random";
import { engine } from "../support/sheet";

export async function project(policies, basis, scenarios, options = {}, on = engine) {
  const parts = [];
  for await (const part of projectBlock(on, policies, basis, scenarios, options)) parts.push(part);
  const joined = (read) => parts.flatMap((part) => [...read(part)]);
  return {
    parts,
    cashValue: parts[0].cashValue,
    byYear: (output) => joined((part) => part.byYear(output)),
    present: (flow) => joined((part) => part.present(flow)),
    reserve: () => joined((part) => part.reserve()),
  };
}

export const everyOutput = (result) => [
  ...[...FLOWS, ...BALANCES].map(result.byYear),
  ...FLOWS.map(result.present),
  result.reserve(),
];

export const YEARS = 8;

/** Monthly paths on which rates move far enough to reach every branch of the lapse formula. */
export function givenScenarios(seed, count) {
  const normal = normalSource(seed);
  const walk = (start, step) =>
    Array.from({ length: 12 * YEARS + 1 }, (_, month) => (start = month ? step(start) : start));
  return Array.from({ length: count }, (_, number) => ({
    index: walk(4000, (level) => level * Math.exp(0.004 + 0.06 * normal())),
    yields: walk(number < 2 ? 0.04 : 0.03, (rate) => rate + 0.004 * normal()),
    shorts: walk(0.035, (rate) => rate + 0.004 * normal()),
  }));
}

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 3 });
const column = (least, most) => fc.array(between(least, most), { minLength: 12, maxLength: 12 });

export const ONE_FIXING = [
  { design: "annual-reset", participation: 0.9, cap: 0.08, floor: 0.01 },
  { design: "annual-reset", participation: 0.5, spread: 0.01 },
  { design: "point-to-point", reset: 2, cap: 0.25, buffer: 0.1 },
  { design: "point-to-point", reset: 3, cap: 0.3, floor: -0.1 },
  { design: "point-to-point", participation: 0.7 },
  { design: "trigger", cap: 0.06 },
  { design: "dual-directional", cap: 0.12, buffer: 0.15 },
  { design: "fixed", fixedRate: 0.028, reset: 2 },
];

export const MANY_FIXINGS = [
  { design: "monthly-average", participation: 1.2, spread: 0.015, cap: 0.1 },
  { design: "monthly-sum", cap: 0.025 },
  { design: "high-water", reset: 2, participation: 0.6, observations: 4 },
  { design: "asian-end", reset: 3, months: 18, buffer: 0.1 },
];

const RIDER = fc.record({
  payoutRate: between(0.04, 0.3),
  benefitBase: maybe(between(8e4, 2e5)),
  issueAge: fc.integer({ min: 58, max: 68 }),
  incomeAge: fc.constant(64),
  rollUp: maybe(between(0, 0.08)),
  riderFee: maybe(between(0, 0.03)),
  stepUp: fc.boolean(),
});

const RENEWAL = fc.oneof(
  fc.constant({}),
  fc.record({ renewalCap: column(0.02, 0.1) }),
  fc.record({
    budget: between(0.005, 0.07),
    minimumCap: fc.constantFrom(0, 0.03),
    dynamicLapse: fc.constantFrom("none", "vm22"),
  }),
  fc.record({ budget: between(0.01, 0.04), dynamicLapse: fc.constant("vm22") }),
);

/** Policies of those designs, new or in force, with each feature on more often than not. */
export function policies(designs, renewal = RENEWAL) {
  const terms = fc.record({
    years: fc.constantFrom(6, 12),
    premium: between(5e4, 1.5e5),
    compounding: fc.constantFrom("compound", "compound", "simple"),
    fee: maybe(between(0, 0.02)),
    guarantee: maybe(between(0.8, 1.1)),
    guaranteeRate: between(0, 0.03),
    mortality: column(0, 0.1),
    lapse: column(0, 0.2),
    surrenderCharge: maybe(fc.constantFrom(0.05, [0.09, 0.08, 0.06, 0, 0.02])),
    withdrawal: maybe(fc.oneof(between(0, 0.1), column(0, 0.2))),
    expense: between(0, 0.01),
    hedgeEfficiency: maybe(between(0.9, 1)),
    mvaRate: maybe(between(0.02, 0.06)),
  });
  const days = fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 1090 }));
  const policy = fc
    .tuple(fc.constantFrom(...designs), terms, maybe(RIDER), renewal, days)
    .map(([design, own, rider, later, day]) => {
      const whole = { ...design, ...own, ...rider, ...later, vol: 0.18, dividend: 0.015 };
      return day === 0 ? whole : inForce(whole, (day + 0.25) / 365).terms;
    });
  return fc.array(policy, { minLength: 1, maxLength: 4 });
}
