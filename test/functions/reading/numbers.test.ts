import fc from "fast-check";
import { expect, test } from "vitest";
import { numberIn } from "../../../functions/reading/numbers";
import { nearWord } from "../../../functions/reading/words";
import { DESIGNS } from "../../../src/annuities/terms";
import { cells, value } from "../../support/sheet";

test.each([
  ["$100,000.00", 100_000],
  ["€ 1.234,50", 1234.5],
  ["1 234,50 €", 1234.5],
  ["$1,234", 1234],
  ["€100.000", 100_000],
  ["CHF 1'234.50", 1234.5],
  ["250,000.00 USD", 250_000],
  ["C$1,250.00", 1250],
  ["₹12,34,567", 1_234_567],
  ["-$5.25", -5.25],
  ["$-5.25", -5.25],
  ["($1,234.00)", -1234],
  [" $(1,234.00)", -1234],
  [" $-   ", 0],
  ["25bp", 0.0025],
  ["５．５％", 0.055],
])("%s is %d", (text, number) => expect(numberIn(text, "It")).toBe(number));

test.each(["€1,234", "€ 1.234", "$1.234"])("%s could be two numbers", (text) =>
  expect(() => numberIn(text, "It")).toThrow(/could mean 1234 or 1.234/),
);

test.each(["$5%", "$", "$A$1", "A$1", "EUR5", "($5", "--$5", "$5€", "$1,23,4", "10²"])("%s is no number", (text) =>
  expect(numberIn(text, "It")).toBeUndefined(),
);

test("money reads back as any of these regions formats it", () => {
  const regions = fc.constantFrom(
    ["en-US", "USD"],
    ["de-DE", "EUR"],
    ["fr-FR", "EUR"],
    ["en-GB", "GBP"],
    ["de-CH", "CHF"],
    ["en-IN", "INR"],
  );
  const property = fc.property(regions, fc.integer({ min: -1e11, max: 1e11 }), ([region, currency], cents) => {
    const text = (cents / 100).toLocaleString(region, { style: "currency", currency });
    expect(numberIn(text, "It"), text).toBe(cents / 100);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("money serves as a premium, and an account with a currency is never a multiple", async () => {
  const eia = (options) => value(`=QMC.EIA("annual-reset",1,4%,1.5%,18%,1,8%,0,"price","${options}")`);
  // 100,000 times the Black-Scholes call spread.
  expect(await eia("premium=$100,000.00")).toBeCloseTo(3335.333179, 3);
  expect(await eia("premium=$100,000.00; account=$8.50")).toBeCloseTo(8.5 * 0.03335333179, 8);
});

test.each([
  ["anual-reset", "annual-reset"],
  ["high", "high-water"],
  ["2-year point-to-point", undefined],
  ["biennial point-to-point", undefined],
  ["monthly", undefined],
  ["indexed", undefined],
])("the hint for %s is %s", (text, hint) => expect(nearWord(text, DESIGNS)).toBe(hint));

test.each([
  ['=QMC.EIA("annual-reset",1,4%,0,18%,,,,,"rider=1%")', /no option "rider". Its help/],
  ["=QMC.SWAPTION(1)", /no function "QMC.SWAPTION".$/],
])("%s gets no hint", (formula, message) => expect(cells(formula)).rejects.toThrow(message));

test.each([
  ["Annual Point-to-Point", "annual-reset"],
  ["1 Yr PTP", "annual-reset"],
  ["Monthly point to point", "monthly-sum"],
])("%s is %s", async (name, design) =>
  expect(await value(`=QMC.EIA("${name}",7,4%,1.5%,18%,1,2%)`)).toBe(
    await value(`=QMC.EIA("${design}",7,4%,1.5%,18%,1,2%)`),
  ),
);
