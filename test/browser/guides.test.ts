// Each guide's steps, read from its own page and entered in the workbench.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ILLUSTRATIVE_SURFACE } from "../../examples/illustrative-surface";
import { tabulate } from "../../src/math/arrays";
import { call, cells as evaluate } from "../support/sheet";
import { useWorkbench } from "../support/workbench";

const bench = useWorkbench();
const SLOW = { timeout: 90_000 };

function sectionOf(guide: string, heading: string): string {
  const sections = readFileSync(new URL(`../../docs/${guide}`, import.meta.url), "utf8").split(/^## /m);
  return sections.find((section) => section.startsWith(heading))!;
}

const entryOf = (text: string) => (text.startsWith("=") ? { formula: text } : text);
const formulasIn = (section: string): string[] =>
  section.match(/^ {4}=.*(\n {8}.*)*/gm)!.map((formula) => formula.trim().replace(/\n\s*/g, " "));

test("the scenario guide goes from a pasted curve to a CTE", async () => {
  const tenors = [
    "1 Mo",
    "1.5 Month",
    "2 Mo",
    "3 Mo",
    "4 Mo",
    "6 Mo",
    "1 Yr",
    "2 Yr",
    "3 Yr",
    "5 Yr",
    "7 Yr",
    "10 Yr",
    "20 Yr",
    "30 Yr",
  ];
  const days = tabulate(20, (day) => [`12/${31 - day}/2025`, ...tenors.map((_, at) => (360 + 9 * at + day) / 100)]);
  const treasury = [["Date", ...tenors], ...days];
  for (const sheet of ["Treasury", "Yields", "Discounts", "Flows", "Model"]) await bench.newSheet(sheet);
  await bench.write("Treasury!A1", treasury);

  const steps = sectionOf("scenario-guide.md", "A cash-flow test")
    .split(/^\d\. /m)
    .slice(1);
  expect(steps).toHaveLength(6);
  for (const step of steps) {
    const [text, code] = step.split("```");
    const cells = [...text.matchAll(/`(\w+![A-Z]\d+)`/g)].map(([, address]) => address);
    const lines = code.trim().split(/\n\s*/);
    expect(cells).toHaveLength(lines.length);
    for (const [at, cell] of cells.entries()) await bench.write(cell, [[entryOf(lines[at])]]);
    await expect
      .poll(() => bench.value(cells.at(-1)!), { ...SLOW, message: step })
      .toSatisfy((value) => typeof value !== "object");
  }

  /** The mean of the worst 30%, worked out here from the same scenarios. */
  async function tailMean(options: string): Promise<number> {
    const curve = await call("CURVE", treasury);
    const [yields, discounts] = [
      await call("SCENARIOS", "airg", curve, 5, 1024, 20, options),
      await call("SCENARIOS", "airg", curve, "discount", 1024, 20, options),
    ];
    const values = yields.map((path, row) =>
      path.slice(0, 20).reduce((total, rate, year) => total + 100 * Math.max(0, 0.04 - rate) * discounts[row][year], 0),
    );
    values.sort((left, right) => right - left);
    const tail = 0.3 * 1024;
    return values.reduce((total, value, rank) => total + value * Math.max(0, Math.min(1, tail - rank)), 0) / tail;
  }
  const options = String(await bench.value("Model!D1"));
  expect(await bench.value("Model!I1")).toBeCloseTo(await tailMean(options), 6);
  expect(await bench.read("Model!H2:I2")).toEqual([["stderr", expect.any(Number)]]);

  // The whole chain follows a change at its start.
  const changed = options.replace("3.25%", "2%");
  await bench.write("Model!D1", [[changed]]);
  await expect.poll(() => bench.value("Model!I1"), SLOW).toBeCloseTo(await tailMean(changed), 6);

  const expectQuoted = (text: string, pattern: RegExp) =>
    expect
      .poll(async () => (await bench.read("Model!I1:I2")).map(([cell]) => Number(cell).toFixed(2)), SLOW)
      .toEqual(pattern.exec(text)!.slice(1));
  const day = steps[0].match(/\| (Date|\d\d\/).*/g)!.map((line) => line.slice(2, -2).split(" | "));
  await bench.write(
    "Treasury!A1",
    treasury.map((row, at) => row.map((_, column) => day[at]?.[column] ?? null)),
  );
  await bench.write("Model!D1", [[options]]);
  await expectQuoted(steps[5], /cost (\S+) on average, with a standard error of (\d\.\d+)/);

  const market = sectionOf("scenario-guide.md", "Its market value");
  const changes = [...market.matchAll(/^\| \d \| `(.*?)`.* \| `(.*)` \|$/gm)];
  for (const cell of ["Model!D1", "Yields!A1", "Discounts!A1", "Model!H1"]) {
    const entry = (await bench.formula(cell)) ?? options;
    await bench.write(cell, [[entryOf(changes.reduce((text, [, to, from]) => text.replace(from, to), entry))]]);
  }
  await expectQuoted(market, /worth (\S+), with a standard error of (\d\.\d+)/);
  await bench.write("Model!K1", [[{ formula: formulasIn(market)[0] }]]);
  await expect.poll(() => bench.read("Model!Q2:Q9"), SLOW).toEqual(Array(8).fill([true]));
}, 300_000);

const percent = (value: number, decimals = 2): string => `${(100 * value).toFixed(decimals)}%`;
const money = (value: unknown): string => Math.round(Number(value)).toLocaleString("en-US").replace("-", "−");

/** A new sheet with the guide's quotes in A1:H9, and the formulas ten rows apart in column K. Gives K:N. */
async function onTheSurface(sheet: string, formulas: string[]): Promise<number[][]> {
  const table = sectionOf("annuity-guide.md", "From a product sheet to a hedge")
    .match(/^\| (Expiry|\d[MY]) .*/gm)!
    .map((line) => line.slice(2, -2).split(" | "))
    .map((row) => row.map((text) => (text.endsWith("%") ? Number(`${text.slice(0, -1)}e-2`) : text)));
  expect(table).toEqual(ILLUSTRATIVE_SURFACE);
  await bench.newSheet(sheet);
  await bench.write("A1", table);
  for (const [step, formula] of formulas.entries()) {
    await bench.write(`K${1 + 10 * step}`, [[{ formula }]]);
    await expect.poll(() => bench.value(`K${1 + 10 * step}`), SLOW).toSatisfy((value) => typeof value !== "object");
  }
  return (await bench.read(`K1:N${10 * formulas.length}`)) as number[][];
}

test("the annuity guide's formulas give the figures that it and the README quote", async () => {
  const section = sectionOf("annuity-guide.md", "From a product sheet to a hedge");
  const formulas = formulasIn(section);
  expect(formulas).toHaveLength(6);
  const rows = await onTheSurface("Annuity", formulas);
  const smile = await call(
    "CALIBRATE",
    "smile",
    await call("SURFACE", ILLUSTRATIVE_SURFACE),
    0.04,
    0.015,
    "parameters",
  );
  const [, atTheMoney] = smile.find(([years]) => years === 1);

  const vega = rows.find(([name]) => String(name) === "vega")![1];
  const figures = [
    `costs ${percent(rows[0][0], 3)} of`,
    `volatility of ${percent(atTheMoney)} at both strikes, it would seem to cost ${percent(rows[10][0], 3)}`,
    `a cap of ${percent(rows[20][0])}`,
    ...[30, 31].map((row) => rows[row].map((cap) => percent(cap)).join(" | ")),
    `account for ${rows[40][0].toFixed(4)} of`,
    `worth ${rows[40][1].toFixed(4)} of`,
    `Delta is ${rows[50][1].toFixed(2)},`,
    `Vega is ${money(vega)},`,
  ];
  expect(figures.filter((figure) => !section.includes(figure))).toEqual([]);

  const readme = sectionOf("../README.md", "# QMC for Excel").replace(/ +/g, " ");
  expect(readme).toContain(`${formulas[0]} ${percent(rows[0][0])} of the premium; ${percent(rows[10][0])} without`);
  expect(readme).toContain(`${formulas[2]} ${percent(rows[20][0])},`);
}, 180_000);

test("the annuity guide's two models fit one smile, and give the monthly sums that it quotes", async () => {
  const section = sectionOf("annuity-guide.md", "A monthly sum's value");
  const [formula] = formulasIn(section);
  const table = [...section.matchAll(/^\|.*\| `(.*)` \| (\d.*) \|$/gm)];
  expect(table).toHaveLength(4);
  const rows = await onTheSurface(
    "Models",
    table.map(([, vol]) => formula.replace("QMC.SURFACE(A1:H9)", vol)),
  );
  expect(
    table.map((_, at) =>
      rows[10 * at]
        .slice(0, 2)
        .map((cost) => percent(cost))
        .join(" | "),
    ),
  ).toEqual(table.map(([, , costs]) => costs));

  const [strikes, quotes] = [0, 4].map((row) => ILLUSTRATIVE_SURFACE[row].slice(1) as number[]);
  for (const [, model] of table.slice(1, 3)) {
    const market = `1, {${strikes}}, 4%, 1.5%`;
    const [vols] = await evaluate(`QMC.IMPLIEDVOL("call", QMC.EUROPEAN("call", ${market}, ${model}, 1), ${market}, 1)`);
    expect(Math.max(...quotes.map((quote, at) => Math.abs(vols[at] - quote)))).toBeLessThan(0.0011);
  }
}, 180_000);

test("the reserve guide's formulas give the example's reserve", async () => {
  const [projection, cte] = formulasIn(sectionOf("reserve.md", "In formulas"));
  await bench.write("'Cash-flow test'!M55", [[{ formula: projection }, { formula: cte.replace("B55#", "M55#") }]]);
  const figures = async (address) => (await bench.read(`'Cash-flow test'!${address}`)).flat();
  await expect.poll(() => figures("O55:O56"), SLOW).toEqual([expect.any(Number), expect.any(Number)]);
  await expect.poll(() => figures("I5:I6"), SLOW).toEqual(await figures("O55:O56"));

  const [reserve, stderr] = (await figures("O55:O56")).map(money);
  for (const text of [sectionOf("reserve.md", "In formulas"), sectionOf("../README.md", "# QMC for Excel")])
    expect(text).toContain(`${reserve}, with a standard error of ${stderr}.`);
}, 180_000);

test("the month-end's formula gives the totals that it quotes", async () => {
  const [formula] = formulasIn(sectionOf("month-end.md", "In a formula"));
  await bench.write("'In-force block'!Q5", [[{ formula }]]);
  await expect.poll(() => bench.value("'In-force block'!R6"), SLOW).toEqual(expect.any(Number));
  const [names, totals] = await bench.read("'In-force block'!R5:W6");
  const rows = names.map((name, at) => {
    const figure = name === "delta" ? Number(totals[at]).toFixed(2) : money(totals[at]);
    return `| \`${name}\` | ${figure} |`;
  });
  expect(sectionOf("month-end.md", "Reading the totals").match(/^\| `.*?\|.*?\|/gm)).toEqual(rows);
}, 180_000);

test("the plain table of policies is valued as it is typed", async () => {
  const section = sectionOf("blocks.md", "A plain table");
  const table = section.match(/^ {4}(policy|A-\d+),.*/gm)!.map((line) =>
    line
      .trim()
      .split(",")
      .map((cell) => cell || null),
  );
  await bench.newSheet("Policies");
  await bench.write("A1", table);
  await bench.write("K1", [[{ formula: /`(=QMC\.EIABLOCK.*?)`/.exec(section)![1] }]]);
  const [, ...expected] = await call("EIABLOCK", table, 0.04, 0.015, 0.18);
  expect(expected.flat()).toEqual(Array(10).fill(expect.any(Number)));
  await expect
    .poll(() => bench.read("K2:O3"), SLOW)
    .toEqual(expected.map((row) => row.map((value) => expect.closeTo(value, 5))));
});

test("A1# follows a spill as it grows and shrinks, and is #REF! with no formula there", async () => {
  await bench.newSheet("Spills");
  await bench.write("D1", [[{ formula: "=SUM(A1#)" }, { formula: "=SUM(A1)" }]]);
  const steps = [
    [5, { error: "#REF!" }, 5],
    [{ formula: "=SEQUENCE(2,2)" }, 10, 1],
    [{ formula: "=SEQUENCE(4,2)" }, 36, 1],
    [{ formula: "=7" }, 7, 7],
  ];
  for (const [entry, ...sums] of steps) {
    await bench.write("A1", [[entry]]);
    await expect.poll(() => bench.read("D1:E1")).toEqual([sums]);
  }
});

test("a long number loses decimals, and an error bar that does not exist is an error", async () => {
  const { page } = bench;
  await page.evaluate(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.drawn = new Set();
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      window.drawn.add(text);
      fillText.call(this, text, ...place);
    };
  });
  await bench.newSheet("Shown");
  const all = '=QMC.ASIAN("call",100,100,5%,0,20%,1,12,"all","randomization=none; points=256")';
  await bench.write("A1", [[20393.123456789, 0.000012345678912, { formula: all }, null, { formula: "=ISNA(D2)" }]]);
  await expect.poll(() => bench.value("E1")).toBe(true);
  await expect
    .poll(() => page.evaluate(() => [...window.drawn]))
    .toEqual(
      expect.arrayContaining([expect.stringMatching(/^20393\.12\d*$/), expect.stringMatching(/^1\.23\d*E-05$/)]),
    );
});
