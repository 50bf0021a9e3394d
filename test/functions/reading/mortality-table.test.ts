import fc from "fast-check";
import { expect, test } from "vitest";
import { toRange } from "../../../functions/reading/cells";
import { mortalityOptions, mortalityTable } from "../../../functions/reading/fields/mortality";
import { rowsOf, selectExport, selectRates } from "../../support/mortality";
import { call } from "../../support/sheet";

const rangeOf = (rows) => toRange(typeof rows === "string" ? rowsOf(rows) : rows, "table");
const table = (rows) => mortalityTable.read(rangeOf(rows), "table");
const scale = (rows) => mortalityOptions.improvement.read(rangeOf(rows), "improvement");
const byAge = (first, last, rate) =>
  Array.from({ length: last - first + 1 }, (_, at) => [first + at, rate(first + at)]);

const male = { firstAge: 65, rates: [0.009, 0.011] };
const female = { firstAge: 65, rates: [0.007, 0.008] };

// prettier-ignore
test.each([
  ["65|0.009; 66|0.011", { unisex: male }],
  ["0.011|66; 0.009|65", { unisex: male }],
  ["2012 Toy Table;; |qx|Age; |0.9%|65;; |1.1%|66; Source: made up;;", { unisex: male }],
  ["110% of the table, 80% male; x|q(x); 65|0.009; 66|0.011", { unisex: male }],
  ["Toy, projected with Scale Z; Age|2026; 65|0.009; 66|0.011", { unisex: male }],
  ["Females; 65|0.007; 66|0.008", { female }],
  ["Sex:|F; Age|Rate; 65|0.007; 66|0.008", { female }],
  ["Age|Male (%); 65|0.9; 66|1.1%", { male }],
  ["F|M|Age; 0.007|0.009|65; 0.008|0.011|66", { male, female }],
  ["|qx_f|qx_m; 65|0.007|0.009; 66|0.008|0.011", { male, female }],
  ["Deaths per 1,000; Age|Men|Women; 65|9|7; 66|11|8", { male, female }],
  ["Age|Male|Female; 65|900|700; 66|1100|800; Rates are per 100,000", { male, female }],
  ["Age|Male|Female; |1000qx|1000qx; 65|9|7; 66|11|8", { male, female }],
  ["Male|||Female; Age|qx||Age|qx; 65|0.009||65|0.007; 66|0.011||66|0.008", { male, female }],
  ["Female; Age|qx; 65|0.007; 66|0.008;; Male; Age|qx; 65|0.009; 66|0.011", { male, female }],
  ["Sex|Age|qx; F|65|0.007; M|65|0.009; F|66|0.008; M|66|0.011", { male, female }],
  ["Age|M|F; 64||; 65|0.009|; 66|1|0.008; 67||0.009", { male: { firstAge: 65, rates: [0.009, 1] }, female: { firstAge: 66, rates: [0.008, 0.009] } }],
  ["94|250; 95|280; 96|1000", { unisex: { firstAge: 94, rates: [0.25, 0.28, 1] } }],
  ["147|0.3; 148 and over|0.4", { unisex: { firstAge: 147, rates: [0.3, 0.4, 0.4, 0.4] } }],
  ["Issue age|1|2|Ultimate|Attained age; 0|0.001|0.002|0.004|2; 1|0.0015|0.003|0.005|3; |||1|4", { unisex: selectRates() }],
  ["Male, per 1000; Age|Duration; |1|2|3+; 0|1|2|4; 1|1.5|3|5; 2|||1000", { male: selectRates() }],
  ["[x]|q[x]|q[x]+1|qx+2|Age; 0|0.001|0.002|0.004|2; 1|0.0015|0.003|0.005|3; |||1|4", { unisex: selectRates() }],
])("reads %s", (text, expected) => {
  expect(table(text)).toEqual(expected);
});

test("exports are read alone, one under another, or side by side", () => {
  const [left, right] = [selectExport("Male"), selectExport("Female", 0.0005)];
  const both = { male: selectRates(), female: selectRates(0.0005) };
  expect(table(left)).toEqual({ male: selectRates() });
  expect(table([...right, [], ...left])).toEqual(both);
  const beside = [...rangeOf(left), [0, 0, 0]].map((row, at) => [0, ...row, 0, ...(right[at - 1] ?? [])]);
  expect(table(beside)).toEqual(both);
  expect(() => table([...left, ...left])).toThrow(/two sets of rates/);
});

test("an export cut short anywhere is refused", () => {
  const whole = selectExport("Male");
  for (let length = 1; length < whole.length; length++) expect(() => table(whole.slice(0, length))).toThrow(/^table /);
  expect(() => table(whole.map((row) => row.slice(0, 2)))).toThrow(/two sets of rates|Give all/);
});

// prettier-ignore
test.each([
  ["0.01", /has one column/],
  ["", /has no rates/],
  ["65|0.009; 67|0.011", /age 65 is followed by 67/],
  ["65|0.009; 65|0.011", /each age once/],
  ["65-69|0.009; 70-74|0.011", /"65-69" among its ages/],
  ["65|0.009; 66|; 67|0.011", /0 or blank at age 66/],
  ["65|0.009; 66|0.011; 67|", /0 or blank at age 67/],
  ["65|0.009; 66|#N/A", /age 66 in table is "#N\/A"/],
  ["qx|Age; 0.009|65; n/a|66", /after its last rates/],
  ["65|9; 66|11", /per 1,000/],
  ["Age|qx %; 65|0.009; 66|0.011", /too small to be true/],
  ["Age|Male per 1000|Female; 65|9|0.7; 66|11|0.8", /names a unit for some/],
  ["65|0.009|0.007; 66|0.011|0.008", /Head one Male and one Female/],
  ["Age|Male smoker|Male nonsmoker; 65|0.009|0.007", /"Male smoker" and the column "Male nonsmoker"/],
  ["Age|Male|Female|Total; 65|0.009|0.007|0.008", /"Total" names no sex/],
  ["Age|Male|Female; 65|0.009|; 66|0.01|", /no rates in the column "Female"/],
  ["Males; Age|Female; 65|0.009", /title for males/],
  ["Male; Toy table for females; Age|qx; 65|0.009", /one title or note for males/],
  ["Female; Table Name:|Toy – Male; Row\\Column|1; 65|0.009", /one title or note for males/],
  ["Age|px; 65|0.991", /"px" is not a yearly rate/],
  ["Age|m(x); 65|0.009", /is not a yearly rate/],
  ["Monthly rates; Age|qx; 65|0.001", /"monthly" in its title/],
  ["Policy year|qx; 1|0.009; 2|0.011", /goes by "Policy year"/],
  ["Age|1|2; 65|0.009|0.011", /no ultimate/],
  ["Age|1|3|Ult; 65|0.009|0.011|0.02", /"3" is out of turn/],
  ["Age|Duration 0|Duration 1|Ult; 65|0.009|0.011|0.02", /out of turn/],
  ["Age|0|1|Ult; 65|0.009|0.011|0.02", /column 2 is no duration/],
  ["Age|1|2|Ult; 65|0.009|0.011|0.01", /Attained age/],
  ["Attained age|1|2|Ult; 65|0.009|0.011|0.02", /by attained age/],
  ["Age|2020|2021; 65|0.009|0.008", /each calendar year/],
  ["Scale Z; Age|Male; 65|0.015", /seems to be an improvement scale/],
  ["65|0.01; 66|-0.002", /seems to be an improvement scale/],
  ["Content Type:|Termination Voluntary; Row\\Column|1; 65|0.05", /neither mortality/],
  ["Scaling Factor:|3; Row\\Column|1; 65|0.009", /too small to be true/],
])("refuses %s", (text, message) => {
  expect(() => table(text)).toThrow(message);
});

test("a scaling factor is a power of ten", () => {
  expect(table("Scaling Factor:|3; Row\\Column|1; 65|9; 66|11")).toEqual({ unisex: male });
});

test("without any words, a scale and a table are told by their shapes", () => {
  const [rising, falling] = [byAge(55, 75, (age) => 1.1 ** age / 1e5), byAge(55, 75, (age) => (80 - age) / 1000)];
  expect(() => table(falling)).toThrow(/seems to be an improvement scale/);
  expect(() => scale(rising)).toThrow(/seems to be a mortality table/);
  expect(() => table(byAge(20, 35, (age) => age / 50))).toThrow(/per 1,000/);
});

// prettier-ignore
test.each([
  ["1.5%", 0.015],
  ["", undefined],
  ["65|0.01; 66|; 67|-0.002", { unisex: { firstAge: 65, rates: [0.01, 0, -0.002] } }],
  ["Mortality improvement, %; Age|M|F; ≤ 1|1.5|1.2; 2|1|0", { male: { firstAge: 0, rates: [0.015, 0.015, 0.01] }, female: { firstAge: 0, rates: [0.012, 0.012, 0] } }],
  ["Female; |2020|2021+; 65|0.01|0.02; 66||0.03", { female: { firstAge: 65, firstYear: 2020, rates: [[0.01, 0.02], [0, 0.03]] } }],
])("reads the scale %s", (text, expected) => {
  expect(scale(text)).toEqual(expected);
});

test.each([
  ["Age|qx; 65|0.009", /seems to be a mortality table/],
  [selectExport("Male"), /seems to be a mortality table/],
  ["65|1.5; 66|1.4", /put "%" in the heading/],
  ["Age|Rate (%); 65|0.015", /too small to be true/],
  ["Age|2020|2025; 65|0.01|0.02", /"2025" is out of turn/],
])("refuses the scale %s", (rows, message) => {
  expect(() => scale(rows)).toThrow(message);
});

test("the order of columns and ages, the unit and empty margins change nothing", () => {
  const order = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 });
  const unit = fc.constantFrom(["", 1e6], ["per 1,000", 1e3], ["in percent", 1e4]);
  const ages = fc.tuple(fc.nat(70), fc.integer({ min: 2, max: 40 }));
  const same = fc.property(order, unit, ages, fc.boolean(), (columns, [title, divisor], [firstAge, count], falls) => {
    const rates = (base, over) => Array.from({ length: count }, (_, at) => (base + 15 * (firstAge + at) ** 2) / over);
    const body = rates(900, divisor).map((rate, at) => [firstAge + at, rate, rates(700, divisor)[at], 0]);
    const rows = [["Age", "Male", "Female", 0], ...(falls ? body.reverse() : body)];
    expect(table([[title], ...rows.map((row) => columns.map((at) => row[at])), []])).toEqual({
      male: { firstAge, rates: rates(900, 1e6) },
      female: { firstAge, rates: rates(700, 1e6) },
    });
  });
  fc.assert(same, { seed: 1, numRuns: 300 });
});

test("sex is read as people write it, and a code is refused", async () => {
  const first = async (sex) => (await call("MORTALITY", rowsOf("Age|M|F; 65|0.009|0.007"), 65, 1, "sex", sex))[0][0];
  expect(await Promise.all(["m", " Male", "MAN", "F", "woman"].map(first))).toEqual([
    0.009, 0.009, 0.009, 0.007, 0.007,
  ]);
  await expect(first(1)).rejects.toThrow("sex is 1. Use M or F.");
  await expect(first("")).rejects.toThrow(/sex is missing/);
});
