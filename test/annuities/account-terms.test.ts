import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { projectAnnuity } from "../../src/annuities/expected-years";
import { solveAnnuities } from "../../src/annuities/solve";
import { expectAgreement, expectNear } from "../support/agree";
import { HUMPED, STEEP } from "../support/heston";
import { between, holds } from "../support/random";
import { engine } from "../support/sheet";
import {
  CURVES,
  DECREMENTS,
  EACH_DESIGN,
  expectSameInBlock,
  GUARANTEE,
  inForce,
  MARKET,
  price,
  worth,
} from "./contracts";
import { naiveContract } from "./naive";

const RESET = { ...MARKET, design: "annual-reset", years: 3, cap: 0.08 };
const FIXED = { ...MARKET, design: "fixed", years: 5, fixedRate: 0.03, measure: "contract" };

describe("a fixed account", () => {
  const growth = 1.03 * 0.99 * Math.exp(-0.04);

  test.each([0.18, STEEP, HUMPED])("earns its rate, pays its fee and reads nothing of the index", async (vol) => {
    const ignored = { vol, cap: 9, floor: 0.1, participation: 0, buffer: 0.1, history: [1, 2, -3], renewalCap: 7 };
    const { value, greeks } = await price(
      { ...FIXED, ...ignored, fee: 0.01 },
      { greeks: ["delta", "gamma", "vega", "rho", "theta"] },
    );
    expectNear(value, growth ** 5, 1e-14);
    const expected = { delta: 0, gamma: 0, vega: 0, rho: -5 * value, theta: 0.04 * value };
    for (const greek in expected) expectNear(greeks[greek][0].value, expected[greek], 1e-8);
  });

  test("is renewed at the budget, whatever the least cap", async () => {
    const terms = { ...FIXED, years: 6, reset: 2, elapsed: 2.5, account: 1.06, budget: 0.02, minimumCap: 0.04 };
    expectNear(await worth(terms), 1.06 * 1.03 ** 2 * 1.02 ** 2 * Math.exp(-0.14), 1e-14);
  });

  test("agrees with a naive projection beside decrements and a guarantee", async () => {
    const terms = {
      ...FIXED,
      ...CURVES,
      ...DECREMENTS,
      ...GUARANTEE,
      years: 3,
      fee: 0.012,
      elapsed: 0.3,
      budget: 0.04,
    };
    expectNear(await worth(terms), naiveContract(terms, 1).mean, 1e-14);
  });

  test("has nothing to solve for, and its rate is nothing to other designs", async () => {
    await expect(solveAnnuities(engine, [{ unknown: "cap", target: 1, terms: FIXED }])).rejects.toThrow(/has no cap/);
    expect(await worth({ ...RESET, fixedRate: 3 })).toBe(await worth(RESET));
  });
});

describe.each(EACH_DESIGN)("$design", (design) => {
  test.each(["compound", "simple"])("with a fee and %s credits agrees with a naive simulation", async (compounding) => {
    const own = { reset: 1.5, compounding, fee: 0.04, guarantee: 0.95, excessReturn: compounding === "simple" };
    const { terms, monthEnds } = inForce({ ...design, ...CURVES, ...DECREMENTS, ...own }, 0.6);
    const best = await price({ ...terms, measure: "contract" });
    expectAgreement(best, naiveContract(terms, 20_000, monthEnds));
    const onPaths = { method: { smoothing: "off", control: "off", points: 1024 } };
    expectAgreement(await price({ ...terms, measure: "contract" }, onPaths), best);
    await expectSameInBlock(terms);
  });
});

test("a fee scales what is paid at maturity, with or without credits", () =>
  holds(
    fc.asyncProperty(
      fc.constantFrom(...EACH_DESIGN),
      between(0, 0.1),
      between(0, 2.99),
      async (design, fee, elapsed) => {
        const { terms } = inForce(design, elapsed);
        expectNear(
          await worth({ ...terms, fee }),
          (1 - fee) ** (3 - Math.floor(elapsed)) * (await worth(terms)),
          1e-13,
        );
      },
    ),
    20,
  ));

test("the last fee is still due with the last credit, and a maturity between anniversaries takes none", async () => {
  expectNear(await worth({ ...FIXED, fee: 0.01, elapsed: 5 }), 1.03 * 0.99, 1e-15);
  expectNear(await worth({ ...FIXED, fee: 0.01, years: 1.5, reset: 0.5, rate: 0 }), 1.03 ** 1.5 * 0.99, 1e-15);
});

test.each([
  ["compound", (account) => account * 1.03 * 0.98],
  ["simple", (account) => (account + 0.03) * 0.98],
])("a projection of %s credits shows them before the fee, and the account after it", async (compounding, next) => {
  let expected = 1;
  for (const { credit, account } of await projectAnnuity(engine, { ...FIXED, fee: 0.02, compounding })) {
    expectNear(credit, 0.03, 1e-14);
    expectNear(account, (expected = next(expected)), 1e-14);
  }
});

describe.each([0.05, CURVES.vol, STEEP, HUMPED])("an excess-return index", (vol) => {
  test.each(["annual-reset", "monthly-average"])("credits what a %s does at no interest", async (design) => {
    const terms = { ...RESET, design, vol };
    const { value, greeks } = await price({ ...terms, excessReturn: true }, { greeks: ["rho"] });
    expectNear(value, Math.exp(-0.12) * (await worth({ ...terms, rate: 0 })), 1e-13);
    expectNear(greeks.rho[0].value, -3 * value, 1e-5);
  });
});

test.each([
  [{ design: "fixed" }, /fixedRate is 0 or blank/],
  [{ design: "fixed", fixedRate: 3 }, /fixedRate is 3.*Did you mean 3%/],
  [{ fee: 0.95 }, /Did you mean 0.95%/],
  [{ fee: -0.01 }, /fee is -0.01/],
  [{ excessReturn: "no" }, /true or false/],
])("%j is refused", (terms, message) => expect(price({ ...RESET, ...terms })).rejects.toThrow(message));
