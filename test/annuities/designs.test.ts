import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DESIGNS } from "../../src/annuities/terms";
import { expectAgreement, expectNear } from "../support/agree";
import { between, holds } from "../support/random";
import { engine, value } from "../support/sheet";
import { CURVES, DECREMENTS, EACH_DESIGN, GUARANTEE, inForce, MARKET, price, worth } from "./contracts";
import { naiveContract } from "./naive";

test("every indexed design is tried", () =>
  expect([...EACH_DESIGN.map(({ design }) => design), "fixed"]).toEqual(DESIGNS));

describe.each(EACH_DESIGN)("$design", (design) => {
  const full = { ...design, ...CURVES, ...DECREMENTS, ...GUARANTEE, measure: "contract" };

  test("agrees with a naive simulation at issue", async () => {
    expectAgreement(await price({ ...design, measure: "contract" }), naiveContract(design, 30_000));
  });

  test("agrees with it in force, with curves, decrements and a guarantee", async () => {
    const { terms, monthEnds } = inForce(full, 1.71);
    expectAgreement(await price(terms), naiveContract(terms, 40_000, monthEnds));
  });

  test("agrees with it under simple crediting and resets between anniversaries", async () => {
    const terms = { ...full, ...MARKET, reset: 1.5, compounding: "simple" };
    expectAgreement(await price(terms), naiveContract(terms, 20_000));
  });

  test.each([{}, GUARANTEE])("has one value by every approach, with %o", async (guarantee) => {
    const { terms } = inForce({ ...design, ...DECREMENTS, ...guarantee, reset: 1.5 }, 0.3);
    const best = await price(terms);
    for (const smoothing of ["on", "off"]) {
      for (const control of ["on", "off"]) {
        expectAgreement(await price(terms, { method: { smoothing, control, points: 1024 } }), best);
      }
    }
  });

  test("tends to its value at issue as elapsed goes to 0", async () => {
    const atIssue = { ...design, ...DECREMENTS };
    expectNear(await worth({ ...atIssue, elapsed: 1e-8, history: [4500], index: 4500 }), await worth(atIssue), 1e-8);
  });

  test("tends to the credited amount at the period's end", async () => {
    const { terms, monthEnds } = inForce({ ...design, measure: "contract" }, 3 - 1e-10);
    const credited = naiveContract({ ...terms, vol: 0 }, 1, monthEnds).mean;
    expectNear(await worth(terms), credited, 1e-8);
  });
});

test("a monthly average is an Asian call, and a monthly sum a cliquet", async () => {
  const asian = { product: "asian", type: "call", spot: 1, strike: 1, ...CURVES, years: 1, fixings: 12 } as const;
  const ours = await price({ ...CURVES, design: "monthly-average", years: 1 });
  expectAgreement(ours, await engine.price(asian, { method: { tolerance: 2e-8 } }), 2e-9);
  const cliquet = await value('=QMC.CLIQUET(4%, 1.5%, 18%, 1, 12, "none", 3%, 0, "none")');
  expectNear(await value('=QMC.EIA("monthly-sum", 1, 4%, 1.5%, 18%, 1, 3%)'), cliquet, 3e-5);
});

test("a high-water mark meets Spitzer's identity", async () => {
  // n·E max(1, S1…Sn) = Σ E max(1, Sk) × the same mean over n − k dates.
  const european = (years) => value(`=QMC.EUROPEAN("call", 1, 1, 4%, 1.5%, 40%, ${years})`);
  const single = await Promise.all(
    Array.from({ length: 61 }, async (_, k) => 1 + Math.exp(0.04 * (k / 12)) * (await european(k / 12))),
  );
  const means = [1];
  for (let n = 1; n <= 60; n++) means.push(means.reduce((total, mean, rest) => total + mean * single[n - rest], 0) / n);
  const ours = await price({ ...MARKET, vol: 0.4, design: "high-water", years: 5, observations: 12 });
  expect(ours.points).toBe(0);
  expectNear(ours.value, Math.exp(-0.2) * (means[60] - 1), 1e-8);
});

test("too many observations for a table are simulated", async () => {
  const terms = { ...MARKET, design: "high-water", years: 1, cap: 0.2 };
  const [tabled, simulated] = [
    await price({ ...terms, observations: 132 }),
    await price({ ...terms, observations: 133 }, { method: { tolerance: 2e-4 } }),
  ];
  expect(simulated.points).toBeGreaterThan(0);
  expectAgreement(simulated, tabled, 2e-5);
});

test("more generous terms never cost less, and the premium only scales", () =>
  holds(
    fc.asyncProperty(
      fc.constantFrom(...EACH_DESIGN),
      between(0.02, 0.5),
      between(0.02, 0.3),
      async (design, vol, cap) => {
        const terms = { ...design, vol, cap };
        const base = await worth(terms);
        expect(await worth({ ...terms, cap: cap * 1.1 })).toBeGreaterThanOrEqual(base - 1e-8);
        expect(await worth({ ...terms, spread: 0.03 })).toBeLessThanOrEqual(base + 1e-8);
        expectNear(await worth({ ...terms, premium: 250 }), 250 * base, 1e-10);
      },
    ),
    30,
  ));

test.each([
  ["annual-reset", 0.08],
  ["monthly-sum", 0.03],
])("the 95% interval of a %s with a guarantee covers", async (design, cap) => {
  const terms = { ...MARKET, ...GUARANTEE, design, cap, years: 4 };
  const truth = (await price(terms, { method: { tolerance: 1e-6, seed: 999 } })).value;
  let covered = 0;
  for (let seed = 0; seed < 60; seed++) {
    const { value, halfWidth } = await price(terms, { method: { seed, points: 256 } });
    covered += Number(Math.abs(value - truth) <= halfWidth);
  }
  expect(covered).toBeGreaterThanOrEqual(53);
});
