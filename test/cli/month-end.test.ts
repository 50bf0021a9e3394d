import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { CLOSES, EXTRACT, MORTALITY, PAR_YIELDS, PLANS } from "../../examples/illustrative-extract";
import { ILLUSTRATIVE_SURFACE } from "../../examples/illustrative-surface";
import { expectNear } from "../support/agree";
import { MONTH_END } from "../support/extract";
import { qmc } from "../support/program";
import { call } from "../support/sheet";

const root = mkdtempSync(join(tmpdir(), "qmc-month-end-"));
afterAll(() => rmSync(root, { recursive: true }));

const MORTALITY_FILES = Object.fromEntries(
  ["male.csv", "female.csv"].map((name, sex) => [name, stringify(MORTALITY.map((row) => [row[0], row[1 + sex]]))]),
);

function folderOf(files) {
  const folder = mkdtempSync(join(root, "run-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const path = (text) => (/\.(csv|json|xlsx)$/.test(text) ? join(folder, text) : text);
  return {
    folder,
    path,
    read: (name) => readFileSync(path(name), "utf8"),
    value: (line) => qmc(["value", ...line.split(" ").map(path)]),
  };
}

const TABLES = "extract.csv --plans plans.csv --index-history closes.csv";
const FLAT = `${TABLES} --rate 4% --dividend 1.5% --vol 18%`;

test("one command values an extract on a Treasury file and a surface, as QMC.EIABLOCK does", async () => {
  const { value, read } = folderOf({ ...MONTH_END, ...MORTALITY_FILES });
  const { status, stderr } = value(
    `${TABLES} --rate treasury.csv --dividend 1.5% --vol surface.csv --mortality-table male.csv female.csv ` +
      "--improvement 1% --options baseYear=2012 --results price,rho --by Product --totals totals.csv -o values.csv",
  );
  expect(status).toBe(0);
  const market = [await call("CURVE", PAR_YIELDS), 0.015, await call("SURFACE", ILLUSTRATIVE_SURFACE)];
  const [, ...expected] = await call(
    "EIABLOCK",
    EXTRACT,
    ...market,
    "plans",
    PLANS,
    "indexHistory",
    CLOSES,
    "mortalityTable",
    MORTALITY,
    "improvement=1%; baseYear=2012; results=price,rho",
  );
  const [header, ...rows] = parse(read("values.csv"));
  expect(header).toEqual([...EXTRACT[0].slice(0, 7), "price", "rho", "error"]);
  rows.forEach((row, at) =>
    expected[at].forEach((cell, column) => expectNear(Number(row[7 + column]), cell, 1e-6 * Math.abs(cell))),
  );
  const [, first] = parse(read("totals.csv"));
  expect(first).toEqual([
    "SHIELD7",
    ...[7, 8].map((column) => String(rows.slice(0, 4).reduce((total, row) => total + Number(row[column]), 0))),
    "4",
    "0",
  ]);
  for (const said of [
    /AV as account \(money\)/,
    /not read as terms: Contract, Product, Strategy\./,
    /the curve of 2026-06-30/,
    /defaults: participation = 1/,
    /left out: 1/,
  ]) {
    expect(stderr).toMatch(said);
  }
});

test("--show reading values nothing and needs no market, and --quiet keeps the doubts", () => {
  const { value, path } = folderOf({ ...MONTH_END, "extract.csv": MONTH_END["extract.csv"].replace("7.25%", "") });
  const { stdout, status } = value(`${TABLES} --show reading`);
  expect([status, parse(stdout).find(([kind]) => kind === "doubt")]).toEqual([
    0,
    ["doubt", "", "cap is blank or 0, so the credit has no cap.", "", "1"],
  ]);
  expect(value("extract.csv --show reading -o reading.csv").status).toBe(1);
  expect(existsSync(path("reading.csv.record.json"))).toBe(false);
  expect(value(`${FLAT} --quiet`).stderr).toBe("qmc: Doubt in 1 row: cap is blank or 0, so the credit has no cap.\n");
});

test("totals say why rows were left out, and keep labels as text", () => {
  const { value } = folderOf({ "a.csv": "agent,design,years\n=1+1,annual-reset,1\n007,trigger,1\n7,annual-reset,1\n" });
  const { stdout, stderr, status } = value("a.csv --rate 4% --dividend 0 --vol 18% --by agent --results stderr");
  expect([status, stdout]).toEqual([1, "agent,stderr,valued,errors\n'=1+1,0,1,0\n007,0,0,1\n7,0,1,0\n"]);
  expect(stderr).toMatch(/Error in 1 row: A trigger credits/);
});

test("a record repeats its run after its folder has moved, and knows a changed file", () => {
  const { value, read, folder } = folderOf(MONTH_END);
  value(`${FLAT} --options fee=1% -o values.csv`);
  const moved = folderOf({});
  cpSync(folder, moved.folder, { recursive: true });
  const again = moved.value("--from values.csv.record.json");
  expect([again.status, again.stdout]).toEqual([0, read("values.csv")]);
  expect(again.stderr).toMatch(/digit for digit/);

  const record = JSON.parse(read("values.csv.record.json"));
  writeFileSync(
    moved.path("edited.json"),
    JSON.stringify({ ...record, settings: { ...record.settings, dividend: "2%" } }),
  );
  expect(moved.value("--from edited.json")).toMatchObject({ status: 1, stderr: expect.stringMatching(/DIFFER/) });
  writeFileSync(moved.path("plans.csv"), MONTH_END["plans.csv"].replace("0.04", "0.05"));
  expect(moved.value("--from values.csv.record.json").stderr).toMatch(/plans.csv has changed/);
});

test("a record of format 1 still runs", () => {
  const policies = "id,design,years\nA,trigger,1\n";
  const sha256 = (data) => createHash("sha256").update(data).digest("hex");
  const record = {
    command: "value",
    format: 1,
    version: "0.1.0",
    settings: {
      policies: "a.csv",
      rate: "0",
      dividend: "0",
      vol: "18%",
      plans: "b.csv",
      options: ["fee=1%"],
      results: ["stderr"],
    },
    files: { "a.csv": sha256(policies), "b.csv": sha256("id,cap\nA,5%\n") },
    results: { policies: 1, errors: 0, sha256: sha256(Buffer.alloc(8)) },
  };
  const { value, read } = folderOf({
    "a.csv": policies,
    "b.csv": "id,cap\nA,5%\n",
    "old.json": JSON.stringify(record),
  });
  expect(value("--from old.json --record new.json")).toMatchObject({ status: 0, stdout: "id,stderr,error\nA,0,\n" });
  expect(JSON.parse(read("new.json"))).toMatchObject({ ...record, version: expect.any(String) });
});

test.each([
  [`${FLAT} -o plans.csv`, /would be lost/],
  [`${FLAT} -o a.csv --totals a.csv`, /would be lost/],
  [`${FLAT} --record nowhere/a.json`, /folder does not exist/],
  [`${FLAT} --options plans=x`, /Give its file as --plans/],
  [`${FLAT} --columns empty.csv`, /is empty/],
  ["--from plans.csv", /not a record/],
  ["--from newer.json", /newer version/],
  ["--from newer.json --rate 4%", /Leave them out/],
  ["--rate 4%", /Give a file of policies/],
])("%s is refused", (line, message) => {
  const { value, read } = folderOf({ ...MONTH_END, "empty.csv": "", "newer.json": '{"command":"value","format":2}' });
  expect(value(line)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
  expect(read("plans.csv")).toBe(MONTH_END["plans.csv"]);
});
