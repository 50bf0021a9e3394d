import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { declarationNamed } from "../../functions/catalog";
import { localized, qualified } from "../../taskpane/cells/addresses";
import { callsIn, callText } from "../../taskpane/cells/calls";
import { BeyondThePane, readCall, resolve } from "../../taskpane/cells/resolve";
import { anchored, exampleForm, fieldsOf, formFrom, sourcesOf } from "../../taskpane/forms/form";
import { blockAt } from "../../taskpane/forms/insertion";
import { labelOf } from "../../taskpane/forms/words";
import { pictureOf } from "../../taskpane/price/picture";
import { products } from "../../taskpane/price/products";
import { valuationOf } from "../../taskpane/price/valuation";
import { cells, engine } from "../support/sheet";
import { hostWith, progress } from "./memory-host";

const { signal } = progress;
const formWith = (name, texts) => {
  const form = exampleForm(declarationNamed(name));
  return { ...form, texts: { ...form.texts, ...texts } };
};
const inputsOf = async (host, form) => ({
  declaration: form.declaration,
  args: await resolve(host, sourcesOf(form), "Sheet1", signal),
});

/** What the function reads from those arguments. */
async function meaning(host, declaration, sources) {
  const args = await resolve(host, sources, "Sheet1", signal);
  const { grid, method } = await readCall(declaration, args, { engine, workbook: { settings: {} }, signal });
  return { values: grid.at(0), method };
}

describe.each(products)("$name", (declaration) => {
  test("its form and its block mean what its example does", async () => {
    const { host, workbook } = hostWith();
    const form = exampleForm(declaration);
    const expected = await meaning(host, declaration, callsIn(declaration.example)[0].sources);
    expect(await meaning(host, declaration, sourcesOf(form))).toEqual(expected);
    const block = await blockAt(host, form, { sheet: "Sheet1", row: 3, column: 2 }, [1, 1]);
    await workbook.write(block.area, block.entries);
    const { sources } = callsIn(block.formula)[0];
    expect(sources.filter((source) => !/^([A-Z]\d+(:[A-Z]\d+)?)?$/.test(source))).toEqual([]);
    expect(await meaning(host, declaration, sources)).toEqual(expected);
  });

  test("its fields have distinct labels in words", () => {
    const labels = Object.keys(fieldsOf(declaration)).map((name) => labelOf(declaration, name));
    expect(new Set(labels).size).toBe(labels.length);
    for (const label of labels) expect(label).toMatch(/^[A-Z][a-z -]+$/);
  });
});

test("loading a formula and writing it back keeps its meaning, whatever its options and their order", async () => {
  const { host } = hostWith({
    A1: [
      ["spread", 0.03],
      ["seed", 9],
    ],
    D1: "buffer",
    D2: 0.2,
    D3: "spread=4%",
  });
  const items = [
    '"spread", 1%',
    '"Spread=2%; seed=1"',
    "A1:B2",
    "D1, 10%",
    '"buffer", D2',
    "D3",
    '"seed", 5',
    '"seed", B2',
    '"compounding=Simple"',
    '"lapse", {0.1, 0.2}',
    '"lapse", {0.3; 0.2}',
    '"premium=1e3"',
    '"spread",',
    '"spread="',
    '"sequence=sqrt-primes"',
    '"tolerance=1e-6"',
    '""',
    '"guarantee rate", 1%/2',
    '"reset",',
  ];
  const property = fc.asyncProperty(fc.array(fc.constantFrom(...items), { maxLength: 5 }), async (options) => {
    const [call] = callsIn(`=qmc.eia("Annual Reset",7,4%,,18%,,"none",,${["", ...options].join(",")})`);
    const again = sourcesOf(formFrom(call, "Sheet1"));
    expect(await meaning(host, call.declaration, again)).toEqual(await meaning(host, call.declaration, call.sources));
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  ["cap", " 6,5 % ", "6.5%"],
  ["cap", "None", '"none"'],
  ["cap", "b4", "b4"],
  ["cap", 'six "per" cent', '"six ""per"" cent"'],
  ["rate", "1 3%; 10 5%", "{1, 0.03; 10, 0.05}"],
  ["lapse", "5%; 4%;", "{0.05, 0.04}"],
  ["premium", "100,000.50", "100000.5"],
])("%s typed as %j is written %s", (name, text, source) => {
  expect(sourcesOf(formWith("EIA", { [name]: text }))).toContain(source);
});

test.each(["=1, 2", "=(1", "=1) + (2", '="open'])("%s in a field is refused, and moves no later argument", (text) => {
  expect(() => sourcesOf(formWith("EIA", { vol: text }))).toThrow("Volatility must be one value or range");
});

test("any payoff text reaches the function unchanged, in pieces that Excel takes", async () => {
  const { host } = hostWith();
  const property = fc.asyncProperty(fc.string({ maxLength: 600, size: "max" }), async (middle) => {
    const formula = `MAX(${middle})`;
    const sources = sourcesOf(formWith("PAYOFF", { formula }));
    expect((await resolve(host, [sources[0]], "Sheet1", signal))[0]).toEqual([[formula]]);
    expect(Math.max(...sources[0].match(/"(?:[^"]|"")*"/g).map(({ length }) => length))).toBeLessThan(255);
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

test("addresses keep their meaning from sheet to sheet", () => {
  const written = qualified('A1+$B$2:C3+Other!D4+Name&"E5"+F:F+G1#', "Q1 '26");
  expect(written).toBe(`'Q1 ''26'!A1+'Q1 ''26'!$B$2:C3+Other!D4+Name&"E5"+'Q1 ''26'!F:F+'Q1 ''26'!G1#`);
  expect(localized(written, "q1 '26")).toBe('A1+$B$2:C3+Other!D4+Name&"E5"+F:F+G1#');
  const form = anchored(formWith("PAYOFF", { formula: "S0", spot: "B1", vol: "=C1:D2" }), "Data");
  expect(form.texts.vol).toBe("=Data!C1:D2");
  expect(callText(form.declaration, sourcesOf(form))).toContain('("S0", Data!B1,');
});

test("arguments are read from cells, whole columns and spills, or else refused", async () => {
  const curve = 'QMC.CURVE({"Date","2 Yr","10 Yr";"2025-02-21",4.19,4.42})';
  const { host } = hostWith({
    A1: [
      [1, 0.03],
      [5, 0.04],
    ],
    D1: { formula: `=${curve}`, value: 2 },
    F1: { error: "#REF!" },
  });
  const value = async (source) => (await resolve(host, [source], "Sheet1", signal))[0];
  expect(await value("-A2*2+C9")).toEqual([[-10]]);
  expect((await value("A:B")).slice(0, 3).flat()).toEqual([1, 0.03, 5, 0.04, 0, 0]);
  expect(await value("D1#")).toEqual(await cells(curve));
  await expect(value("E1:F1")).rejects.toThrow("Sheet1!F1 shows #REF!");
  for (const source of ["SUM(A1:A2)", "Rates[Zero]", "[Book.xlsx]S!A1", "Unknown", "A1>0", "Jan:Dec!A1", "A1#"])
    await expect(value(source), source).rejects.toBeInstanceOf(BeyondThePane);
});

test("ranges in a form give a table of results", async () => {
  const { host } = hostWith({ A1: [[0.05], [0.06]] });
  const { cells: table } = await valuationOf(host, await inputsOf(host, formWith("EIA", { cap: "=A1:A2" })), signal);
  expect(table).toEqual(await cells('QMC.EIA("annual-reset", 7, 4%, 1.5%, 18%, 100%, {0.05; 0.06})'));
});

test.each([
  ["EIA", { participation: "50%", spread: "1%" }, 0.08, 0.03],
  ["EIA", { buffer: "10%" }, -0.15, -0.05],
  ["EUROPEAN", { type: "put" }, 80, 20],
  ["BARRIER", { upper: "120", rebate: "3" }, 130, 3],
  ["DIGITAL", { pays: "asset" }, 120, 120],
  ["CLIQUET", {}, 0.04, 0.02],
  ["PAYOFF", { formula: "MAX(ST-110, 0)" }, 125, 15],
])("the picture of %s with %j passes through (%d, %d)", async (name, texts, x, y) => {
  const { host } = hostWith();
  const [{ points }] = (await pictureOf(host, await inputsOf(host, formWith(name, texts)), signal)).lines;
  const after = points.findIndex(([across]) => across > x);
  const [[left, low], [right, high]] = points.slice(after - 1);
  expect(low + ((high - low) * (x - left)) / (right - left)).toBeCloseTo(y, 8);
});
