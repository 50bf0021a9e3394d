import fc from "fast-check";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { NumberLines } from "../../cli/number-lines";
import { hestonText } from "../../src/models/heston/parameters";
import { expectNear } from "../support/agree";
import { MILD } from "../support/heston";
import { PROGRAM, qmc } from "../support/program";
import { cells } from "../support/sheet";

const root = mkdtempSync(join(tmpdir(), "qmc-scenarios-"));
afterAll(() => rmSync(root, { recursive: true }));

const run = (folder, text, ...more) =>
  qmc(["scenarios", ...text.split(" ").filter(Boolean), ...more, "--out", join(root, folder)]);
const read = (...path) => readFileSync(join(root, ...path), "utf8");
const table = (...path) =>
  read(...path)
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));

test("the files hold the worksheet's numbers, and the record gives them again on other workers", async () => {
  const file = join(root, "treasury.csv");
  writeFileSync(file, Buffer.from("\ufeffRates\r\nDate;6 Mo;10 Yr\r\n21.02.2025;4,3;4,42\r\n", "utf16le"));
  const options = "equity=lognormal;batches=3;seed=7;first=5";
  expect(
    run("wide", `hull-white ${options} --scenarios 500 --years 1 --series discount,3m,equity`, "--curve", file).status,
  ).toBe(0);
  const files = readdirSync(join(root, "wide")).sort();
  expect(files).toEqual(["discount.csv", "equity.csv", "record.json", "yield_3m.csv"]);
  const [header, ...rows] = table("wide", "yield_3m.csv");
  expect([header[0], header[4], rows[0][0], rows.length]).toEqual(["scenario", "0.25", "5", 500]);
  const expected = await cells(
    `=QMC.SCENARIOS("hull-white",QMC.CURVE({"6 Mo","10 Yr";4.3,4.42}),0.25,500,1,"${options}")`,
  );
  expected.forEach((row, at) => row.forEach((rate, date) => expectNear(Number(rows[at][date + 1]), rate, 5.1e-11)));
  expect(JSON.parse(read("wide", "record.json"))).toMatchObject({ set: { rateVol: 0.014 }, method: { seed: 7 } });

  expect(run("again", "--workers 2 --from", join(root, "wide", "record.json")).status).toBe(0);
  for (const name of files) expect(read("again", name)).toBe(read("wide", name));
  expect(run("wide", "flat --curve 4% --scenarios 1 --years 1").stderr).toMatch(/holds another set/);
});

// A record is kept for years, and must give the same files in every later version.
test.each([
  ["lognormal", 0.16, "1,0.84124987,1.09512289\n1,1.13934947,1.21559212\n"],
  ["heston", MILD, "1,0.84879313,1.1028811\n1,0.91515676,0.96976044\n"],
])("a record of %s equity gives the set that it always did", (equity, equityVol, expected) => {
  const rates = { model: "hull-white", curve: 0.04, years: 2, stepsPerYear: 1, batches: 1, quote: "zero" };
  const index = { equity, equityVol, dividend: 0.01, equityCorrelation: 0.2, equityPremium: 0 };
  const record = {
    version: "0.1.0",
    set: { ...rates, meanReversion: 0.1, rateVol: 0.014, ...index },
    method: {
      sequence: "sobol",
      base: "auto",
      refined: false,
      skip: 0,
      randomization: "owen",
      level: 2,
      construction: "pca",
      qmcDimensions: "all",
      seed: 0,
    },
    series: ["equity"],
    scenarios: 2,
    first: 5,
    format: { layout: "wide", decimals: 8, header: false },
  };
  const file = join(root, `${equity}.json`);
  writeFileSync(file, JSON.stringify(record));
  expect(run(equity, "--from", file).status).toBe(0);
  expect(read(equity, "equity.csv")).toBe(expected);
  expect(JSON.parse(read(equity, "record.json")).set).toEqual(record.set);
});

test("a Heston set holds the worksheet's numbers, and its record gives them again", async () => {
  const option = `equityVol=${hestonText({ ...MILD, variance: 0.1 / 3 })}`;
  const set = "cir equity=heston --curve 4% --scenarios 300 --years 1 --series equity,vol";
  expect(run("skew", set, option).status).toBe(0);
  const expected = await cells(`=QMC.SCENARIOS("cir",4%,"vol",300,1,"equity=heston; ${option}")`);
  const [, ...rows] = table("skew", "vol.csv");
  expected.forEach((row, at) => row.forEach((vol, date) => expectNear(Number(rows[at][date + 1]), vol, 5.1e-11)));
  expect(run("skew again", "--workers 2 --from", join(root, "skew", "record.json")).status).toBe(0);
  for (const name of ["equity.csv", "vol.csv", "record.json"])
    expect(read("skew again", name)).toBe(read("skew", name));
});

test("the long layout, and rows without a header", () => {
  const set = "flat stepsPerYear=2 --curve 4% --scenarios 2 --years 0.5 --decimals 4 --quiet";
  expect(run("long", `${set} --layout long`).stderr).toBe("");
  expect(read("long", "scenarios.csv")).toBe(
    "scenario,step,years,short,discount\n1,0,0,0.04,1\n1,1,0.5,0.04,0.9802\n2,0,0,0.04,1\n2,1,0.5,0.04,0.9802\n",
  );
  run("bare", `${set} --no-header`);
  expect(read("bare", "discount.csv")).toBe("1,0.9802\n1,0.9802\n");
});

test.each([
  ["hull-white --scenarios 4 --years 1", /--curve is missing/],
  ["hull-white --curve 4 --scenarios 4 --years 1", /Did you mean 4%/],
  ["hull-white --curve nothing.csv --scenarios 4 --years 1", /no such file/],
  ["hull-white ratevols=1% --curve 4% --scenarios 4 --years 1", /Did you mean rateVol/],
  ["hull-white --curve 4% --scenarios 4 --years 1 --series equity", /no equity/],
  ["hull-white equity=heston --curve 4% --scenarios 4 --years 1", /QMC\.HESTON/],
  ["--from package.json", /not a record/],
])("%s is refused, and makes no folder", (text, message) => {
  const { status, stderr } = run("refused", text);
  expect([status, existsSync(join(root, "refused"))]).toEqual([1, false]);
  expect(stderr).toMatch(message);
});

test("a failure in the model or in one file leaves no other file", () => {
  expect(run("failed", "bdt-tree --curve 0 --scenarios 4 --years 1").stderr).toMatch(/forward rate/);
  expect(readdirSync(join(root, "failed"))).toEqual([]);
  mkdirSync(join(root, "failed", "short.csv"));
  expect(run("failed", "flat --curve 4% --scenarios 4 --years 1").stderr).toMatch(/it is a folder/);
  expect(readdirSync(join(root, "failed"))).toEqual(["short.csv"]);
});

test.skipIf(process.platform === "win32")("an interrupt leaves nothing", async () => {
  const out = join(root, "stopped");
  const child = spawn(process.execPath, [
    PROGRAM,
    ..."scenarios cir --curve 4% --scenarios 100000 --years 30 --out".split(" "),
    out,
  ]);
  await vi.waitFor(() => expect(readdirSync(out)).toHaveLength(3), { timeout: 10_000 });
  child.kill("SIGINT");
  await once(child, "exit");
  expect(readdirSync(out)).toEqual([]);
});

test("numbers are written to the places asked for", () => {
  const numbers = fc.oneof(
    fc.double({ min: -1e3, max: 1e3, noNaN: true }),
    fc.integer(),
    fc.constantFrom(1e300, 0.99999999999),
  );
  const property = fc.property(numbers, fc.integer({ min: 0, max: 20 }), (value, decimals) => {
    const lines = new NumberLines();
    lines.add(value, decimals);
    lines.endLine();
    const text = lines.take();
    expect(text).toMatch(/^-?\d+(\.\d*[1-9])?(e[-+]\d+)?\n$/);
    expectNear(Number(text), value, 0.5 * 10 ** -decimals + 4e-16 * Math.abs(value));
  });
  fc.assert(property, { seed: 7, numRuns: 2000 });
});
