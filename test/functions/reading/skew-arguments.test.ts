// What vol makes of a surface, a Heston text, and the ranges that look like them.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readGrid } from "../../../functions/calls/grid";
import { toRange } from "../../../functions/reading/cells";
import { vol } from "../../../functions/reading/fields/market";
import { surface } from "../../../functions/reading/fields/surface";
import { holds } from "../../support/random";
import { call, cells, value } from "../../support/sheet";
import { asText, inExcel } from "../../support/tables";

function gridOf(given) {
  const grid = readGrid([{ name: "vol", field: vol, range: toRange(given, "vol") }]);
  return Array.from({ length: grid.rows * grid.columns }, (_, at) => grid.at(at).vol);
}

const HESTON = { variance: 0.04, meanReversion: 1.5, longVariance: 0.05, volOfVol: 0.5, correlation: -0.7 };
const TEXT = "heston(variance 0.04, meanReversion 1.5, longVariance 0.05, volOfVol 0.5, correlation -0.7)";

describe("a Heston text", () => {
  test("is stored in workbooks, so its form never changes", async () => {
    expect(await value("=QMC.HESTON(0.04, 1.5, 0.05, 0.5, -0.7)")).toBe(TEXT);
    expect(gridOf(TEXT)).toEqual([HESTON]);
  });

  test("keeps every digit", async () => {
    const upTo = (max, min = 0) => fc.double({ min, max, noNaN: true }).map((number) => number + 0);
    await holds(
      fc.asyncProperty(fc.tuple(upTo(4), upTo(100), upTo(4), upTo(10), upTo(1, -1)), async (parameters) => {
        expect(Object.values(gridOf(await call("HESTON", ...parameters))[0])).toEqual(parameters);
      }),
      300,
    );
  });

  test.each([
    "HESTON( Correlation=-0.7; vol of vol=0.5; long_variance=5%; mean-reversion=1.5; VARIANCE=.04 )",
    " heston: variance: 0,04, meanReversion: 1,5, longVariance: 0,05, volOfVol: 0,5, correlation: −0,7",
    "Heston variance 4e-2 meanReversion 1.5 longVariance 0.05 volOfVol 0.5 correlation -70%",
    "heston(variance=0.04,meanReversion=1.5,longVariance=0.05,volOfVol=0.5,correlation=-0.7)",
  ])("may be retyped as %s", (text) => expect(gridOf(text)).toEqual([HESTON]));

  test.each([
    [TEXT.replace("meanReversion", "kappa"), /no parameter "kappa"/],
    [TEXT.replace("volOfVol", "volOfVoll"), /Did you mean volOfVol/],
    [TEXT.replace("longVariance", "variance"), /gives variance twice/],
    [TEXT.replace(", correlation -0.7", ""), /lacks correlation/],
    [TEXT.replace("1.5", "1.5.2"), /where a name and its number should be/],
    [TEXT.replace("1.5", "1,500"), /could mean 1500 or 1.500/],
    [TEXT.replace("0.04", "20"), /variance of vol is 20/],
    [`${TEXT} * 2`, /Write it as in heston\(/],
    ["heston(0.04, 1.5, 0.05, 0.5, -0.7)", /where a name and its number should be/],
    ["heston", /lacks variance/],
  ])("%s is refused", (text, message) => expect(() => gridOf(text)).toThrow(message));

  test("in a range is a grid, of any width", async () => {
    expect(gridOf([[TEXT], [0.2], [""]])).toEqual([HESTON, 0.2]);
    expect(
      gridOf([
        [0.1, TEXT],
        [0.2, TEXT],
      ]),
    ).toEqual([0.1, HESTON, 0.2, HESTON]);
    const spilled = await cells("=QMC.HESTON({0.04, 0.09}, 1.5, 0.05, 0.5, {-0.7; 0})");
    expect(gridOf(spilled).map(({ variance, correlation }) => [variance, correlation])).toEqual([
      [0.04, -0.7],
      [0.09, -0.7],
      [0.04, 0],
      [0.09, 0],
    ]);
  });

  test("is checked when it is made", async () => {
    await expect(cells("=QMC.HESTON(0.04, 1.5, 0.05, 0.5, -70)")).rejects.toThrow(/correlation is -70/);
  });
});

describe.each([asText, inExcel])("vol %#", (cellsOf) => {
  test.each([
    ["surface|0.9|1;0.5|0.2|;1|0.21|0.18", "spot", [0.9, 1], [0.5, 1], [0.2, 0, 0.21, 0.18]],
    [
      "Forward Surface|ATM|90%||;1Y|18%|0.21||;6M|n/a|0.2||;2Y||||;||||",
      "forward",
      [0.9, 1],
      [0.5, 1],
      [0.2, 0, 0.21, 0.18],
    ],
    ["SURFACE|1;1|0.2;2|0.25", "spot", [1], [1, 2], [0.2, 0.25]],
    ["surface|0.9|1.1;1|0.2|0.15", "spot", [0.9, 1.1], [1], [0.2, 0.15]],
    ["|;|surface|1;|1|0.2", "spot", [1], [1], [0.2]],
  ])("reads the block %s", (table, strikesOf, strikes, tenors, vols) => {
    const [read] = gridOf(cellsOf(table));
    expect({ ...read, vols: read.vols.flat() }).toEqual({ strikesOf, strikes, tenors, vols });
    expect(surface.read(toRange(cellsOf(table), "surface"), "surface")).toEqual(read);
  });

  test.each([
    ["surface", /no quotes/],
    ["surface|90|100;1|0.2|0.18", /strike of 90/],
    ["surface|0.9|1;1|20|18", /Did you mean 20%/],
    ["surface|0.9|1|1.1;1|0.2|0.0018|0.16", /out of line/],
    ["surface|1|1;1|0.2|0.18", /strike 1 twice/],
    ["surface|0.9|;1|0.2|0.18", /quotes at the strike 0 or blank/],
    ["surface|0.9|1;|0.2|0.18", /quotes at the tenor 0 or blank/],
    ["surface|0.9|1;30|0.2|0.18;90|0.2|0.18", /days or a date/],
    ["surface|0.5|2;0.9|0.2|0.2;1|0.2|0.2;1.1|0.2|0.2", /strikes down the side/],
    ["surface|25D|ATM;1|0.2|0.18", /by delta/],
  ])("refuses the block %s", (table, message) => expect(() => gridOf(cellsOf(table))).toThrow(message));

  test.each([
    "Expiry|90%|100%|110%;6M|21.5|17.2|14.1;1Y|21|17.8|15.2",
    "Expiry|90%|100%|110%;1Y|21|17.8|15.2",
    "|0.9|1|1.1;0.5|0.21|0.17|0.14;1|0.2|0.18|0.15",
    "|0.5|1|2;0.9|0.21|0.2|0.2;1|0.17|0.18|0.18;1.1|0.14|0.15|0.16",
    "Vols|90|100|110;0.5|21|17|14;1|20|18|15",
    "Strike|1Y;90%|21;100%|18",
    "Expiry|Strike|Vol;6M|90%|21;6M|100%|18",
    "Tenor|25D P|ATM|25D C;1M|21|18|15",
    // These could pass for the history of a curve.
    "Date|90%|100%|110%;2026-03-20|0.21|0.17|0.14;2026-06-19|0.2|0.18|0.15",
    "Expiry|4500|5000|5500;2026-03-20|21|17|14;2026-06-19|20|18|15",
    "|1M|3M|1Y;38000|21|20|19;39000|20|19|18",
  ])("points %s to its reader", (table) => {
    expect(() => gridOf(cellsOf(table))).toThrow(/QMC\.SURFACE/);
    expect(() => surface.read(toRange(cellsOf(table), "surface"), "surface")).toThrow(/QMC\.SURFACE/);
  });

  test.each([
    "0.5|0.2;1|0.25",
    "Heston fit, 2025|;Tenor|Vol;6M|20;1Y|25",
    "Expiry|100%;6M|20;1Y|25",
    "Tenor|Vol at 90% strike;6M|20;1Y|25",
    "Strike|6M|1Y;100%|20|25",
    "Date|6M|1Y;2025-12-30|19|24;2025-12-31|20|25",
    "Date|0.5|1;2025-12-30|0.19|0.24;2025-12-31|0.2|0.25",
  ])("keeps %s as a curve", (table) => {
    expect(gridOf(cellsOf(table))).toEqual([{ tenors: [0.5, 1], values: [0.2, 0.25] }]);
  });

  test.each(["0.1|0.2|0.3;0.4|0.5|0.6", "0|0.1|0.2;0.3|0.4|0.5", "0.9|1|1.1", "0.8|0.9|1;1.1|1.2|1.3"])(
    "keeps %s as a grid",
    (table) => expect(gridOf(cellsOf(table))).toEqual(inExcel(table).flat()),
  );
});

describe.each([
  ['{"surface",0.9,1;1,0.2,0.18}', "a surface"],
  ['{"surface",1;1,0.2}', "a surface"],
  [`"${TEXT}"`, "a Heston model"],
  [`{"${TEXT}";0.2;0.3}`, "a Heston model"],
])("%s is refused by name", (given, form) => {
  test.each([
    '=QMC.SPREAD("call",100,96,4,5%,2%,2%,20%,@,0.5,1)',
    '=QMC.BASKET("call",{100,80},{0.5,0.5},100,5%,2%,@,0.3,2)',
    '=QMC.TREEASIAN("call",100,100,8%,@,1,15)',
    "=QMC.HIGHLOW(8,100,5%,@,1)",
    "=QMC.SURVIVOR(100,5%,@,2,75,170)",
    "=QMC.SURVIVORDRIFT(40,56,@,1,30,100)",
  ])("in %s", async (formula) => {
    await expect(cells(formula.replace("@", given))).rejects.toThrow(`is ${form}. This function takes neither`);
  });

  test("as a rate or a dividend", async () => {
    await expect(cells(`=QMC.EUROPEAN("call",1,1,${given},0,0.2,1)`)).rejects.toThrow(`rate is ${form}.`);
    await expect(cells(`=QMC.EUROPEAN("call",1,1,0,${given},0.2,1)`)).rejects.toThrow(`dividend is ${form}.`);
  });
});
