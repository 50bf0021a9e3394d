import { expect, test } from "vitest";
import { call } from "../../support/sheet";

const block = (table) => call("EIABLOCK", table, 0.04, 0.015, 0.18);

/** The price or the message for each value of one column. */
async function column(header, values, others = {}) {
  const terms = { design: "annual-reset", years: 3, ...others };
  const rows = await block([
    [...Object.keys(terms), header],
    ...values.map((value) => [...Object.values(terms), value]),
  ]);
  return rows.slice(1).map(([first]) => first);
}

const refusal = (pattern) => expect.stringMatching(pattern);

test.each([
  ["spread", [1.5, 0.75, 0, "0.5%"], [0.015, 0.0075, 0, 0.005]],
  ["participation", [45, 100, "80%"], [0.45, 1, 0.8]],
  ["PAR_RT", ["45%"], [0.45], "participation"],
  ["cap", [6, 0.5, 8], [0.06, 0.005, 0.08]],
  ["Spread (%)", [0.25, 0.5, 0.75, 2], [0.0025, 0.005, 0.0075, 0.02], "spread"],
  ["floor", [-10, -5, 1], [-0.1, -0.05, 0.01]],
])("%s of %j is one unit", async (header, typed, decimals, plain = header) => {
  const prices = await column(plain, decimals);
  expect(prices.every((price) => typeof price === "number")).toBe(true);
  expect(await column(header, typed)).toEqual(prices);
});

test("a list in percent is read whole", async () =>
  expect(await column("surrenderCharge", ["8|7|1", "1|0"], { lapse: 0.1, guarantee: 1 })).toEqual(
    await column("surrenderCharge", ["8%|7%|1%", "1%|0"], { lapse: 0.1, guarantee: 1 }),
  ));

test("one slip does not turn a column of decimals into percentages", async () => {
  const [clean] = await column("cap", [0.06]);
  expect(await column("cap", [0.06, 6, 0.3])).toEqual([
    clean,
    refusal(/Did you mean 6%/),
    refusal(/could be 0.3% or 30%, since its column also has 6/),
  ]);
  const long = { design: "point-to-point", years: 6 };
  expect(await column("cap", [0.5, 60], long)).toEqual([
    ...(await column("cap", [0.5], long)),
    refusal(/Did you mean 60%/),
  ]);
});

test.each([
  ["spread", 0.75, {}],
  ["spread", 0.75, { design: "point-to-point", years: 7 }],
  ["cap", 1, { design: "monthly-sum" }],
  ["floor", 1, {}],
  ["cap", 6, { design: "point-to-point", years: 7 }],
])("a lone %s of %d is too unlikely a decimal", async (header, value, others) =>
  expect(await column(header, [value], others)).toEqual([refusal(/which could be/)]),
);

test.each([9.99, 999])("a cap of %d, for none, says nothing of its column's unit", async (none) =>
  expect(await column("cap", [0.25, none])).toEqual([...(await column("cap", [0.25])), expect.any(String)]),
);

test.each([
  ["cap", [0.25, 8], /could be 0.25% or 25%/],
  ["cap", [0.25, 8, 8], /0.25% is unlikely/],
  ["cap", [9.99, 6], /9.99% or stand for none/],
  ["spread", [75, 50], /75% is unlikely/],
  ["floor", [-1, -10], /could be -1% or -100%/],
])("the first %s of %j is in doubt", async (header, values, message) =>
  expect((await column(header, values))[0]).toMatch(message),
);

test("beside a column in percent, a number that could be either is refused", async () => {
  expect(await column("lapse", [1, 0.5], { cap: 6 })).toEqual(Array(2).fill(refusal(/since cap is in percent/)));
  expect(await column("lapse", [0.04, 0.5], { cap: 6 })).toEqual(await column("lapse", [0.04, 0.5], { cap: 0.06 }));
});

test("a total-return policy is no total", async () => {
  const [, ...rows] = await block([
    ["plan", "design", "years"],
    ["A", "S&P Total Return PTP", 7],
    ["Total Return FIA", null, 7],
    ["B", "Total Market annual cap", 7],
  ]);
  expect(rows.map(([first]) => first)).toEqual(Array(3).fill(refusal(/^design is/)));
});

test("an account among amounts of money is one too", async () => {
  const inForce = { premium: "$100,000.00", elapsed: 1 };
  const [perDollar] = await column("account", [1], { premium: 1, elapsed: 1 });
  const amounts = [121_000, 110_000, 105_000, 8.5, 20_000];
  const prices = await column("Account Value", [...amounts, 2.37], inForce);
  amounts.forEach((amount, row) => expect(prices[row] / amount).toBeCloseTo(perDollar, 12));
  expect(prices[5]).toMatch(/head the column "account \(\$\)"/);
  expect((await column("Account Value ($)", [2.37], inForce))[0] / 2.37).toBeCloseTo(perDollar, 12);
  const multiples = await column("account", [1.21, 1.1, 121_000], inForce);
  expect(multiples[0]).toBe(multiples[2]);
});

test("a row of totals is no policy", async () => {
  const rows = await block([
    ["policy", "design", "years", "premium"],
    ["Total Return plan", "annual-reset", 1, 100],
    ["FIA7 Total", null, null, 100],
    ["A", null, 1, 100],
    [null, "TOTAL", null, 200],
  ]);
  expect(rows.slice(1).map(([first]) => first)).toEqual([expect.any(Number), "", refusal(/design is 0 or blank/), ""]);
});

test.each([
  ["Trigger Rate", /rate goes under cap/],
  ["Declared Rate", /goes under fixedRate/],
  ["Index at issue date", /goes under startIndex/],
  ["Guaranteed minimum cap", /head it with that name/],
  ["Surrender charge period", /head it with that name/],
  ["Premium bonus", /head it with that name/],
  ["Risk-free rate", /head it rate,/],
])("the hint for %s cannot mislead", (header, hint) => expect(column(header, [0.05])).rejects.toThrow(hint));
