import { describe, expect, test } from "vitest";
import { ILLUSTRATIVE_SURFACE } from "../../examples/illustrative-surface";
import { declarationNamed } from "../../functions/catalog";
import { callsIn, callText } from "../../taskpane/cells/calls";
import { resolve } from "../../taskpane/cells/resolve";
import { exampleForm, formFrom, sourcesOf } from "../../taskpane/forms/form";
import { blockAt } from "../../taskpane/forms/insertion";
import { needsReader, takesSurface } from "../../taskpane/forms/surface-reader";
import { pictureOf } from "../../taskpane/price/picture";
import { products } from "../../taskpane/price/products";
import { errorsOf, fitsOf } from "../../taskpane/price/skew/fits";
import { modelNotesOf } from "../../taskpane/price/skew/model-used";
import { withoutSkew } from "../../taskpane/price/skew/without-skew";
import { valuationOf } from "../../taskpane/price/valuation";
import { writeAudit } from "../../taskpane/status/audit";
import { call, value } from "../support/sheet";
import { hostWith, progress } from "./memory-host";

const { signal } = progress;
const HESTON = "heston(variance 0.03, meanReversion 1.5, longVariance 0.045, volOfVol 0.6, correlation -0.7)";
const SURFACE = "=QMC.SURFACE(A1:H9)";
const LEVELS = [
  ["Strike", "2026-06-30", "2026-12-31"],
  [4500, 0.21, 0.2],
  [5000, 0.17, 0.175],
  [5500, 0.135, 0.15],
];
const CELLS = { A1: ILLUSTRATIVE_SURFACE, K1: LEVELS, P1: [["spot", 5000]], P2: "2025-12-31" };
const { host } = hostWith(CELLS);

const formWith = (name, texts) => {
  const form = exampleForm(declarationNamed(name));
  return { ...form, texts: { ...form.texts, ...texts } };
};
const inputsOf = async (name, texts) => ({
  declaration: declarationNamed(name),
  args: await resolve(host, sourcesOf(formWith(name, texts)), "Sheet1", signal),
});
const notesOf = async (inputs) => modelNotesOf(host, inputs, await valuationOf(host, inputs, signal), signal);

describe("the form", () => {
  test.each([
    "QMC.SURFACE(A1:H9)",
    'qmc.surface(K1:M4, "spot=5000; valuationDate=2025-12-31")',
    'QMC.SURFACE(K1:M4, "valuation date", P2, "spot", Q1, "strikes=level")',
    'QMC.SURFACE(K1:M4, P1:Q1, "valuationDate", 46022)',
    'QMC.SURFACE({"Expiry", 90, 100, 110; 6, 21, 17, 14}, "tenors=months; strikes=forward")',
    "QMC.HESTON(0.04, 1.5, 0.04, 0.5, -0.7)",
    'QMC.CALIBRATE("heston", QMC.SURFACE(A1:H9), 4%, 1.5%)',
    `"${HESTON}"`,
  ])("keeps the meaning of %s", async (vol) => {
    const [written] = callsIn(`=QMC.EUROPEAN("call", 100, 110, 4%, 1.5%, ${vol}, 1)`);
    const again = sourcesOf(formFrom(written, "Sheet1"));
    expect(await resolve(host, again, "Sheet1", signal)).toEqual(
      await resolve(host, written.sources, "Sheet1", signal),
    );
    expect(sourcesOf(formFrom(callsIn(callText(written.declaration, again))[0], "Sheet1"))).toEqual(again);
  });

  test("gives the reader's options rows of their own, and writes them only for a table", async () => {
    const { host, workbook } = hostWith(CELLS);
    const texts = { vol: "=K1:M4", "surface.spot": "5000", "surface.valuationDate": "2025-12-31" };
    const corner = { sheet: "Sheet1", row: 20, column: 0 };
    const block = await blockAt(host, formWith("EUROPEAN", { ...texts, surface: "TRUE" }), corner, [1, 1]);
    await workbook.write(block.area, block.entries);
    const { sources } = callsIn(block.formula)[0];
    expect(sources[5]).toBe('QMC.SURFACE(K1:M4, "spot", B28, "valuationDate", B29)');
    expect(await resolve(host, [sources[5]], "Sheet1", signal)).toEqual([
      await call("SURFACE", LEVELS, "spot=5000; valuationDate=2025-12-31"),
    ]);
    const plain = await blockAt(host, formWith("EUROPEAN", texts), corner, [1, 1]);
    expect(JSON.stringify(plain.entries)).not.toMatch(/SURFACE|5000/);
  });

  test("takes no block, curve or grid for a dealer's table", async () => {
    const curve = [
      ["Tenor", "Vol"],
      ["1Y", 0.2],
      ["2Y", 0.21],
    ];
    const others = [
      await call("SURFACE", ILLUSTRATIVE_SURFACE),
      curve,
      [[0.1, 0.2, 0.3]],
      [[HESTON], [HESTON]],
      [[0.2]],
    ];
    expect([ILLUSTRATIVE_SURFACE, LEVELS].map(needsReader)).toEqual([true, true]);
    expect(others.filter(needsReader)).toEqual([]);
  });
});

describe.each([SURFACE, HESTON])("under %s", (vol) => {
  test.each(products.filter(takesSurface))(
    "$name has a picture, a model and a value without skew",
    async ({ name }) => {
      const inputs = await inputsOf(name, { vol, otherOptions: "tolerance=0.001" });
      const [skewed, flat] = [await valuationOf(host, inputs, signal), await withoutSkew(host, inputs, signal)];
      expect(flat.kind).toBe(skewed.kind);
      expect(flat.all?.price ?? flat.value).not.toBe(skewed.all?.price ?? skewed.value);
      expect(flat.all?.method ?? "").not.toContain("modelUsed");
      expect((await pictureOf(host, inputs, signal)).lines[0].points.flat().every(Number.isFinite)).toBe(true);
      expect((await notesOf(inputs)).used).toMatch(/Heston|smile/);
    },
  );
});

test.each([
  [SURFACE, 2],
  ['={"surface", 0.9, 1, 1.1; 1, 0.21, 0.178, 0.152}', 1],
  [HESTON, 0.3],
  [HESTON, 40],
])("under %s, an option struck at the forward of %d years is worth the same without skew", async (vol, years) => {
  const inputs = await inputsOf("EUROPEAN", { vol, years: `${years}`, strike: `${100 * Math.exp(0.03 * years)}` });
  const { all } = await valuationOf(host, inputs, signal);
  expect((await withoutSkew(host, inputs, signal)).all.price).toBeCloseTo(all.price, 7);
});

test("settings that ask for a simulation put no noise in a Heston model's curve", async () => {
  const inputs = await inputsOf("EIA", { vol: HESTON, otherOptions: "sequence=auto; points=auto" });
  const rough = hostWith({}, { sequence: "halton", points: 16 }).host;
  expect((await withoutSkew(rough, inputs, signal)).all.price).toBe(
    (await withoutSkew(host, inputs, signal)).all.price,
  );
});

test("the fits' errors are those of QMC.CALIBRATE, gaps apart, and a grid of rates has no one fit", async () => {
  const vol = '=QMC.SURFACE({"Expiry", 0.9, 1, 1.1; "6M", 0.215, 0.172, ""; "1Y", 0.21, 0.178, 0.152})';
  const inputs = await inputsOf("EIA", { vol });
  const { quotes } = await fitsOf(host, inputs, signal);
  expect(quotes).toHaveLength(5);
  for (const fit of ["smile", "heston"] as const) {
    const [[rms]] = await call("CALIBRATE", fit, inputs.args[4], 0.04, 0.015, "rms");
    const [, ...rows] = await call("CALIBRATE", fit, inputs.args[4], 0.04, 0.015, "errors");
    expect(errorsOf(quotes, fit)).toEqual({ rms, largest: Math.max(...rows.map((row) => Math.abs(row[4]))) });
  }
  expect(await fitsOf(host, await inputsOf("EIA", { vol: SURFACE, rate: "={0.03;0.04}" }), signal)).toBeUndefined();
});

test.each([
  ["EIA", { vol: SURFACE, years: "1" }, /^Priced on the smile/, undefined],
  ["EIA", { vol: SURFACE }, /smile, and later ones by the Heston fit \(variance 0.03, meanReversion 1.5,/, undefined],
  ["EIA", { vol: HESTON }, /periods depend on each other/, undefined],
  ["EIASOLVE", { vol: SURFACE, design: "monthly-sum" }, /^Priced by the Heston fit/, /^A monthly sum.* same quotes/],
  ["EIA", { design: '={"trigger","monthly-sum"}' }, undefined, /^A monthly sum.* no skew/],
  ["CLIQUET", {}, undefined, /^A cliquet's value depends on the model/],
  ["ASIAN", { vol: '={"surface", 0.9, 1.1; 1, 0.2, 0.2}' }, /with no skew/, undefined],
])("%s with %j names its model", async (name, texts, used, caution) => {
  expect(await notesOf(await inputsOf(name, texts))).toEqual({
    used: used && expect.stringMatching(used),
    caution: caution && expect.stringMatching(caution),
  });
});

test("the audit names the model, and does not call an integration a formula", async () => {
  const formula = `=QMC.EIA("monthly-sum", 1, 4%, 1.5%, "${HESTON}", 100%, 2%)`;
  const { host, workbook, sheets } = hostWith({ A1: { formula, value: await value(formula) } });
  await writeAudit(host, workbook, progress);
  const [error, check, method] = sheets["QMC audit"].at(-1).slice(6);
  expect(error).toBeGreaterThan(0);
  expect([check, method]).toEqual(["agrees", `by numerical integration, with no simulation; modelUsed=${HESTON}`]);
});

test("an excess-return index's surface is shown as it is priced: fitted without the rate", async () => {
  const fits = async (texts) => fitsOf(host, await inputsOf("EIA", { vol: SURFACE, ...texts }), signal);
  expect(await fits({ excessReturn: "TRUE" })).toEqual(await fits({ rate: "0" }));
  expect(await fits({ excessReturn: "TRUE" })).not.toEqual(await fits({}));
});
