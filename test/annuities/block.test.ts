import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { valueAnnuities } from "../../src/annuities/block/block";
import { expectAgreement, expectNear } from "../support/agree";
import { HUMPED } from "../support/heston";
import { between, holds } from "../support/random";
import { call, engine, value } from "../support/sheet";
import { CURVES, DECREMENTS, EACH_DESIGN, GUARANTEE, inForce, MARKET, price, worth } from "./contracts";

describe.each(EACH_DESIGN)("$design in a block", (design) => {
  test.each([
    ["at issue", design],
    ["with a guarantee", inForce({ ...design, ...DECREMENTS, ...GUARANTEE, premium: 10 }, 0.6).terms],
    ["with simple credits on curves", { ...design, ...CURVES, ...GUARANTEE, reset: 1.5, compounding: "simple" }],
  ])("agrees with its own cell %s", async (_, terms) => {
    const [row] = await valueAnnuities(engine, [terms]);
    const method = row.standardError > 0 ? { points: 2048 } : {};
    const cell = await price(terms, { greeks: ["delta", "vega"], method });
    expectAgreement({ value: row.price, standardError: row.standardError }, cell);
    expect(row.standardError).toBeLessThanOrEqual(5e-6 * (terms.premium ?? 1));
    expectNear(row.contract, await worth({ ...terms, measure: "contract" }), 3e-5 * (terms.premium ?? 1));
    for (const greek of ["delta", "vega"]) {
      const [own] = cell.greeks[greek];
      expectAgreement(own, { value: row[greek] }, (cell.points > 0 ? 2e-3 : 1e-5) * Math.abs(own.value));
    }
  });
});

const EXTRAS = ["gamma", "rho", "theta", "interim"];

describe.each([...EACH_DESIGN, { ...MARKET, design: "fixed", years: 3, fixedRate: 0.03 }])(
  "the extra results of a $design",
  (design) => {
    test.each([
      ["on a flat market", {}, 2e-5],
      ["on curves", { ...CURVES, fee: 0.01, budget: 0.02, reset: 1.5 }, 2e-5],
      ["with a guarantee", { ...CURVES, ...GUARANTEE }, 3e-3],
      ["on a surface", { vol: HUMPED }, 3e-3],
    ])("agree with its own cell %s", async (_, own, share) => {
      const { terms } = inForce({ ...design, ...DECREMENTS, ...own, premium: 10 }, 0.62);
      const run = vi.spyOn(engine, "price");
      const [[row], [plain]] = [
        await valueAnnuities(engine, [terms], { extras: EXTRAS }),
        await valueAnnuities(engine, [terms]),
      ];
      expect(run).not.toHaveBeenCalled();
      run.mockRestore();
      expect(row).toMatchObject(plain);
      expect(Object.keys(row)).toEqual([...Object.keys(plain), ...EXTRAS]);
      const { greeks } = await price(terms, { greeks: ["gamma", "rho", "theta"] });
      for (const [greek, [cell]] of Object.entries(greeks)) {
        expectAgreement(cell, { value: row[greek] }, share * Math.abs(cell.value) + 1e-12);
      }
      expectAgreement(await price({ ...terms, measure: "interim" }), { value: row.interim }, 1e-7);
    });
  },
);

test("a simulated row has its extra results too", async () => {
  const [terms, method] = [inForce(EACH_DESIGN[1], 0.6).terms, { points: 1024 }];
  const [[row], [exact]] = await Promise.all(
    [{ method }, {}].map((own) => valueAnnuities(engine, [terms], { extras: EXTRAS, ...own })),
  );
  expect(row.standardError).toBeGreaterThan(0);
  for (const extra of EXTRAS) expectNear(row[extra], exact[extra], 0.05 * Math.abs(exact[extra]));
  await expect(valueAnnuities(engine, [terms], { extras: ["vanna"] })).rejects.toThrow(/gamma, rho, theta or interim/);
});

test("no result depends on the order or on the other rows", async () => {
  const policies = Array.from(
    { length: 300 },
    (_, at) => inForce({ ...EACH_DESIGN[at % 8], ...(at % 3 ? {} : GUARANTEE) }, at / 103).terms,
  );
  const all = await valueAnnuities(engine, policies);
  expect(all.filter((outcome) => "error" in outcome)).toEqual([]);
  expect((await valueAnnuities(engine, [...policies].reverse())).reverse()).toEqual(all);
  expect(await valueAnnuities(engine, [policies[171]])).toEqual([all[171]]);
});

describe("on curves, whose tables are shared between days of issue", () => {
  const MANY_FIXINGS = EACH_DESIGN.filter(({ design }) => /monthly|high|asian/.test(design));

  test("a row keeps its cell's price, delta and vega", () =>
    holds(
      fc.asyncProperty(
        fc.constantFrom(...MANY_FIXINGS),
        between(0, 2.99),
        fc.tuple(between(0.05, 0.9), between(1, 2.5)),
        fc.tuple(between(0.05, 0.3), between(1.01, 1.5)),
        async (design, elapsed, tenors, [level, rise]) => {
          const vol = { tenors, values: [level, level * rise] };
          const { terms } = inForce({ ...design, ...CURVES, ...DECREMENTS, vol }, elapsed);
          const [row] = await valueAnnuities(engine, [terms]);
          const { value, greeks } = await price(terms, { greeks: ["delta", "vega"] });
          expectNear(row.price, value, 2e-9);
          for (const greek of ["delta", "vega"]) {
            const [own] = greeks[greek];
            expectNear(row[greek], own.value, 1e-5 * Math.abs(own.value) + (greek === "vega" ? 1e-6 : 1e-9));
          }
        },
      ),
      24,
    ));

  test("a row is the same among others as it is with no table yet made", async () => {
    const policyAt = (at) => inForce({ ...MANY_FIXINGS[at % 4], ...CURVES, ...GUARANTEE, budget: 0.02 }, at / 41).terms;
    const all = await valueAnnuities(
      engine,
      Array.from({ length: 24 }, (_, at) => policyAt(at)),
    );
    vi.resetModules();
    const fresh = (await import("../../src/engine/engine")).createEngine({ workers: 1 });
    expect(await valueAnnuities(fresh, [22, 21, 20].map(policyAt))).toEqual(all.slice(20, 23).reverse());
  });

  test("a stretch with little volatility, or too short to share, keeps the price", async () => {
    const daily = Array.from({ length: 400 }, (_, day) => (day + 1) / 365);
    const markets = [
      { rate: { tenors: daily, values: daily.map((tenor) => 0.03 + 0.01 * Math.sqrt(tenor)) } },
      { vol: { tenors: [1, 1.04, 3], values: [0.2, 0.2 / Math.sqrt(1.04) + 1e-3, 0.2] } },
    ];
    for (const market of markets) {
      const { terms } = inForce({ ...EACH_DESIGN[2], ...market }, 0.3);
      expectNear((await valueAnnuities(engine, [terms]))[0].price, await worth(terms), 2e-9);
    }
  });
});

test("points that are asked for are simulated, as in a cell", async () => {
  const method = { points: 256, seed: 5 };
  const [row] = await valueAnnuities(engine, [EACH_DESIGN[1]], { method });
  expect(row.standardError).toBeGreaterThan(0);
  expectNear(row.price, (await price(EACH_DESIGN[1], { method })).value, 1e-14);
});

describe("QMC.EIABLOCK", () => {
  const block = (table, ...options) => call("EIABLOCK", table, 0.04, 0.015, 0.18, ...options);

  test("keeps every result beside its policy", async () => {
    const rows = await block(
      [
        ["In force, December"],
        ["Policy", " DESIGN", "Years", "Cap rate", "elapsed", "account", "history", "index", "reset"],
        ["A", "annual reset", 3, "6%"],
        [],
        ["B", "anual-reset", 3, 0.06],
        ["C", "monthly-sum", 3, 0.02, 1.1, 1.03, "100; 98", 101],
        ["D", "monthly-sum", 3, 0.02, 1.1, null, "100; 98", 101],
        [],
      ],
      "lapse=5%",
    );
    expect(rows.map(([first]) => first)).toEqual([
      "",
      "price",
      await value('=QMC.EIA("annual-reset", 3, 4%, 1.5%, 18%, 1, 6%, 0, , "lapse=5%")'),
      "",
      expect.stringContaining("Did you mean annual-reset?"),
      await value(
        '=QMC.EIA("monthly-sum", 3, 4%, 1.5%, 18%, 1, 2%, 0, , "lapse=5%; elapsed=1.1; account=1.03; index=101", "history", {100;98})',
      ),
      expect.stringContaining("passed a reset"),
    ]);
  });

  test("reads lists from numbered columns, and a market from a column", async () => {
    const numbered = [
      [
        "design",
        "years",
        "elapsed",
        "index",
        "vol",
        "history2",
        "history1",
        "history3",
        "surrenderCharge 1",
        "surrenderCharge 2",
      ],
      ["monthly-average", 3, 0.1, 101, 0.25, 98, 100, null, 0.05, null],
    ];
    const inCells = [
      ["design", "years", "elapsed", "index", "history", "surrenderCharge"],
      ["monthly-average", 3, 0.1, 101, "100 98", "5%|0"],
    ];
    const expected = await call("EIABLOCK", inCells, 0.04, 0.015, 0.25, "lapse=10%");
    expect(expected[1][0]).toBeTypeOf("number");
    expect(await block(numbered, "lapse=10%")).toEqual(expected);
  });

  test.each([
    [["design", "term"], /no header row with design and years/],
    [["design", "years", "particpation"], /very like participation/],
    [["design", "years", "cap", "Cap"], /Keep one/],
    [["design", "years", "history1", "history3"], /no gap/],
  ])("refuses the header %j", (header, message) => expect(block([header, ["trigger", 1]])).rejects.toThrow(message));

  test.each([
    ["Current account value", "account"],
    ["Cap rates", "cap"],
    ["Cap rate (bps)", "cap"],
    ["Particpation rate", "participation"],
    ["Annual cap", "cap"],
    ["SinglePremium", "premium"],
    ["Guaranteed rate", "guaranteeRate"],
    ["Current index rate", "index"],
  ])("does not take %s for a label", (header, term) =>
    expect(
      block([
        ["design", "years", header],
        ["annual-reset", 1, 0.05],
      ]),
    ).rejects.toThrow(`head it ${term},`),
  );

  test.each([
    "Policy year",
    "Issue date",
    "Account #",
    "Index name",
    "Lapse date",
    "Commission rate",
    "Prior cap rate",
    "Capital",
    "State",
    "Annual premium label",
  ])("takes %s for a label", async (header) =>
    expect(
      await block([
        ["design", "years", "cap", header],
        ["annual-reset", 1, 0.05, 3],
      ]),
    ).toEqual(
      await block([
        ["design", "years", "cap"],
        ["annual-reset", 1, 0.05],
      ]),
    ),
  );

  test("needs an account after a reset, as a column or an option", async () => {
    const table = [
      ["design", "years", "elapsed"],
      ["annual-reset", 3, 1],
    ];
    expect((await block(table))[1][0]).toMatch(/passed a reset/);
    expect((await block(table, "account=1"))[1][0]).toBe(
      await value('=QMC.EIA("annual-reset", 3, 4%, 1.5%, 18%, , , , , "elapsed=1")'),
    );
  });

  test("reads a lone numbered column as a list", async () => {
    const charged = (header, cell) =>
      block(
        [
          ["design", "years", header],
          ["annual-reset", 3, cell],
        ],
        "lapse=10%",
      );
    expect(await charged("surrenderCharge1", 0.08)).toEqual(await charged("surrenderCharge", "8%|0"));
  });

  test("does not guess the units of a column headed with %", async () => {
    const rows = await block([
      ["design", "years", "spread (%)"],
      ["annual-reset", 1, 0.5],
      ["annual-reset", 1, "0.5%"],
    ]);
    expect(rows[1][0]).toMatch(/decimal or a percentage/);
    expect(rows[2][0]).toBeTypeOf("number");
  });
});
