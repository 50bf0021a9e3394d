import { describe, expect, test } from "vitest";
import { expectAgreement, expectNear } from "../support/agree";
import { HUMPED, MILD, STEEP } from "../support/heston";
import { normalMean } from "../support/random";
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
import { creditPrice, naiveContract } from "./naive";

const AT_MARKET = { midTerm: "market", measure: "contract" };
const LEAVING = { mortality: 0.05, lapse: 0.25, surrenderCharge: [0.09, 0.07, 0.04, 0.03] };
const ONE_FIXING = EACH_DESIGN.filter(({ design }) => /point|trigger|dual/.test(design));

describe("midTerm=market", () => {
  test.each(EACH_DESIGN)("makes leaving a $design without a charge worth as much as staying", async (design) => {
    for (const vol of [CURVES.vol, MILD, HUMPED]) {
      const terms = { ...design, rate: CURVES.rate, vol, reset: 3, fee: 0.01, ...AT_MARKET };
      expectNear(await worth({ ...terms, mortality: 0.1, lapse: 0.2 }), await worth(terms), 1e-13);
    }
  });

  test("changes nothing where every anniversary is a reset", async () => {
    const terms = { ...EACH_DESIGN[1], ...DECREMENTS, ...GUARANTEE };
    expect(await worth({ ...terms, midTerm: "market" })).toBe(await worth(terms));
  });

  test.each(ONE_FIXING)("beside a guarantee is the integral of a $design's market value", async (design) => {
    const terms = { ...design, years: 2, reset: 2, guarantee: 0.93, ...AT_MARKET };
    const later = async (level) => {
      const held = { design: design.design, years: 2, reset: 2, elapsed: 1, history: [1], index: level };
      return worth({ ...design, ...held, measure: "contract" });
    };
    // The engine's own value a year on, at each level.
    const normals = Array.from({ length: 801 }, (_, node) => (node - 400) / 40);
    const values = await Promise.all(normals.map((normal) => later(Math.exp(0.025 - 0.0162 + 0.18 * normal))));
    const paid = normalMean((normal) => Math.max(0.93, 0.95 * values[Math.round(40 * normal) + 400]), 800);
    const leaving = { ...terms, lapse: 1, surrenderCharge: 0.05 };
    expectNear((await price(leaving, { method: { points: 128 } })).standardError, 0, 1e-12);
    expect(await price(leaving)).toMatchObject({ points: 0, value: expect.closeTo(Math.exp(-0.04) * paid, 5) });
  });

  describe.each(ONE_FIXING)("over several periods of a $design", (design) => {
    test.each([{ reset: 2 }, { reset: 1.5, compounding: "simple", fee: 0.02, renewalCap: 0.15 }])(
      "agrees with a naive simulation and with a block, with %j",
      async (own) => {
        const contract = { ...design, ...CURVES, ...LEAVING, ...GUARANTEE, ...AT_MARKET, years: 6, ...own };
        const { terms, monthEnds } = inForce(contract, 0.4);
        expectAgreement(await price(terms), naiveContract(terms, 30_000, monthEnds));
        await expectSameInBlock({ ...terms, measure: "price" });
      },
    );
  });

  test("values an asian-end before its averaging, with the Greeks that moving its inputs gives", async () => {
    const { terms } = inForce({ ...EACH_DESIGN[5], ...LEAVING, ...GUARANTEE, ...AT_MARKET, months: 12 }, 0.4);
    const single = await worth({ ...terms, months: 1 });
    expectNear(single, await worth({ ...terms, design: "point-to-point", months: 12 }), 1e-12);
    const { value, greeks } = await price(terms, { greeks: ["delta", "gamma"] });
    const [lower, higher] = await Promise.all(
      [-0.5, 0.5].map((move) => worth({ ...terms, index: terms.index + move })),
    );
    expectNear(greeks.delta[0].value, higher - lower, 1e-7);
    expectNear(greeks.gamma[0].value, 4 * (higher - 2 * value + lower), 1e-8);
  });

  test.each([{ design: "high-water" }, { vol: MILD }, { vol: HUMPED }])(
    "beside a guarantee is refused with %j",
    (own) =>
      expect(price({ ...EACH_DESIGN[0], ...LEAVING, ...GUARANTEE, ...AT_MARKET, ...own })).rejects.toThrow(
        /Use midTerm=account/,
      ),
  );
});

describe("the interim value", () => {
  const HELD = { ...MARKET, design: "point-to-point", years: 6, cap: 1, buffer: 0.1, measure: "interim" };
  const MIDWAY = { ...HELD, elapsed: 2, history: [100], index: 120, account: 1.1, premium: 10 };

  test("is that of lifelib's example, without its trading cost", async () => {
    const market = { rate: Math.log(1.04), dividend: Math.log(1.02), vol: 0.2, startYield: 0.04, bondYield: 0.05 };
    expectNear(await worth({ ...MIDWAY, ...market, elapsed: 3, account: 1, premium: 1e5 }), 116517.44423, 1e-4);
  });

  test("is a bond and the options, less the cost of trading", async () => {
    const options = creditPrice(HELD, 0, 4, 1.2);
    const terms = { ...MIDWAY, tradingCost: 0.002, startYield: 0.03, bondYield: 0.05 };
    const expected = (bond) => 11 * (bond * (1.03 / 1.05) ** 4 + options - 0.002);
    expectNear(await worth(terms), expected(1 - (creditPrice(HELD, 0, 6) * 4) / 6), 1e-5);
    expectNear(await worth({ ...terms, startCost: 0 }), expected(1), 1e-5);
    expectNear(await worth({ ...terms, startCost: 0.2, proxy: "geometric" }), expected(0.8 ** (4 / 6)), 1e-5);
  });

  test.each([...EACH_DESIGN, { ...MARKET, design: "fixed", years: 3, fixedRate: 0.03 }])(
    "of a $design runs from the account on a reset day to the credited account",
    async (design) => {
      for (const own of [CURVES, { vol: STEEP }, { vol: HUMPED, compounding: "simple", proxy: "geometric" }]) {
        const terms = { ...design, ...own, reset: 1.5, measure: "interim", budget: 0.02 };
        expectNear(await worth({ ...terms, elapsed: 1.5, account: 1.2, fee: 0.01 }), 1.2, 1e-12);
        const ending = inForce(terms, 3 - 1e-10).terms;
        expectNear(await worth(ending), await worth({ ...ending, measure: "contract" }), 1e-9);
      }
    },
  );

  test("is simulated where the period has no formula, given its cost at the start", async () => {
    const terms = { ...HELD, design: "high-water", years: 1, observations: 252, buffer: 0 };
    await expect(price(terms)).rejects.toThrow(/Give startCost/);
    const options = { method: { points: 256 } };
    const { value } = await price({ ...terms, measure: "price" }, options);
    expectNear((await price({ ...terms, startCost: 0.1 }, options)).value, 0.9 + value, 1e-12);
  });

  test.each([
    [{ startCost: 5 }, /startCost is 5/],
    [{ tradingCost: 0.5 }, /tradingCost is 0.5/],
    [{ startYield: 4 }, /startYield is 4/],
    [{ bondYield: 5 }, /bondYield is 5/],
    [{ proxy: "flat" }, /linear or geometric/],
    [{ midTerm: "bond" }, /account or market/],
    [{ participation: 9, cap: "none" }, /leaves no bond/],
  ])("refuses %j", (terms, message) => expect(price({ ...MIDWAY, ...terms })).rejects.toThrow(message));
});
