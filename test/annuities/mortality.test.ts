import fc from "fast-check";
import { expect, test } from "vitest";
import { mortalityRates } from "../../src/index";

const ultimate = { firstAge: 60, rates: [0.01, 0.02, 0.03, 0.04, 0.6] };
const table = { unisex: ultimate };
const life = { table, issueAge: 61, years: 3 };
const dated = { ...life, baseYear: 2020, issueYear: 2022 };

test("a rate is at most 1, and is 1 after the table ends whatever the multiplier", () => {
  expect(mortalityRates({ table, issueAge: 63, years: 2.5, mortalityMultiplier: 2 })).toEqual([0.08, 1, 1]);
  expect(mortalityRates({ table, issueAge: 63, years: 3, mortalityMultiplier: 0.5 })).toEqual([0.02, 0.3, 1]);
});

test("select rates lead into the ultimate ones, and a missing one is refused only where it is needed", () => {
  const select = {
    firstAge: 60,
    rates: [
      [null, 0.012],
      [0.005, 0.015],
    ],
  };
  const terms = { ...life, table: { unisex: { ...ultimate, select } } };
  expect(mortalityRates(terms)).toEqual([0.005, 0.015, 0.04]);
  expect(() => mortalityRates({ ...terms, issueAge: 60 })).toThrow(/no rate for issue age 60 in policy year 1/);
  expect(() => mortalityRates({ ...terms, issueAge: 62 })).toThrow(/select rates for issue ages 60 to 61/);
});

test("every form of improvement agrees with a walk from year to year", () => {
  const rate = fc.integer({ min: -50, max: 50 }).map((each) => each / 1000);
  const grid = fc.array(fc.array(rate, { minLength: 6, maxLength: 6 }), { minLength: 1, maxLength: 5 });
  const year = fc.integer({ min: 2009, max: 2020 });
  const agrees = fc.property(grid, year, year, fc.nat(4), (rates, baseYear, issueYear, offset) => {
    const forms = [
      [rates[0][0], () => rates[0][0]],
      [{ unisex: { firstAge: 60, rates: rates.map(([first]) => first) } }, (row) => rates[row]?.[0] ?? 0],
      [{ unisex: { firstAge: 60, firstYear: 2010, rates } }, (row, at) => rates[row]?.[Math.min(at - 2010, 5)] ?? 0],
    ];
    for (const [improvement, rateAt] of forms) {
      const found = mortalityRates({
        table,
        issueAge: 60 + offset,
        years: 5 - offset,
        improvement,
        baseYear,
        issueYear,
      });
      expect(found).toHaveLength(5 - offset);
      for (const [elapsed, each] of found.entries()) {
        let expected = ultimate.rates[offset + elapsed];
        for (let at = baseYear; at < issueYear + elapsed; at++) expected *= 1 - rateAt(offset + elapsed, at + 1);
        for (let at = baseYear; at > issueYear + elapsed; at--) expected /= 1 - rateAt(offset + elapsed, at);
        expect(each).toBeCloseTo(Math.min(1, expected), 13);
      }
    }
  });
  fc.assert(agrees, { seed: 1 });
});

test("a table for one sex picks that sex's scale", () => {
  const improvement = { male: { firstAge: 61, rates: [0.1] }, female: { firstAge: 61, rates: [0.2] } };
  expect(mortalityRates({ ...dated, table: { female: ultimate }, improvement })[0]).toBeCloseTo(0.02 * 0.64, 15);
});

test.each([
  [{ ...life, issueAge: 59 }, /issueAge is 59, and the mortality table has ages 60 to 64/],
  [{ ...life, issueAge: 65 }, /has ages 60 to 64/],
  [{ ...life, issueAge: 60.5 }, /issueAge is 60.5/],
  [{ ...life, years: 0 }, /years is 0/],
  [{ ...life, table: { male: ultimate }, sex: "female" }, /is for males, and this life is female/],
  [{ ...life, table: { male: ultimate, female: ultimate } }, /sex is missing/],
  [{ ...life, table: { male: ultimate, unisex: ultimate } }, /unisex rates alone/],
  [{ ...life, table: { unisex: { firstAge: 61, rates: [0.1, NaN] } } }, /rate at age 62/],
  [{ ...life, improvement: 0.01 }, /needs baseYear.*and issueYear/],
  [{ ...life, improvement: 0.01, baseYear: 2012 }, /needs issueYear/],
  [{ ...life, mortalityMultiplier: 110 }, /Did you mean 110%/],
  [{ ...life, mortalityMultiplier: 0 }, /mortalityMultiplier is 0 or blank/],
  [{ ...dated, improvement: 1 }, /Did you mean 1%/],
  [{ ...dated, improvement: 0.01, issueYear: 46000 }, /issueYear is 46,000/],
  [{ ...dated, improvement: { unisex: { firstAge: 62, rates: [0.01] } } }, /scale has ages 62 to 62/],
  [{ ...dated, table: { male: ultimate }, improvement: { female: { firstAge: 0, rates: [0] } } }, /is for females/],
  [{ ...dated, improvement: { unisex: { firstAge: 61, firstYear: 2022, rates: [[0]] } } }, /need it from 2021/],
])("bad terms are refused by name: %#", (terms, message) => {
  expect(() => mortalityRates(terms)).toThrow(message);
});
