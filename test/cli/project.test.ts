import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { createHash } from "node:crypto";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import {
  CLOSES,
  EXTRACT_WITH_RIDER,
  MORTALITY,
  PAR_YIELDS,
  PLANS_WITH_RIDER,
} from "../../examples/illustrative-extract";
import { expectNear } from "../support/agree";
import { YEAR_END } from "../support/extract";
import { qmc } from "../support/program";
import { call } from "../support/sheet";

const root = mkdtempSync(join(tmpdir(), "qmc-project-"));
afterAll(() => rmSync(root, { recursive: true }));

function folderOf(files) {
  const folder = mkdtempSync(join(root, "run-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const path = (name) => join(folder, name);
  const run = (line) => qmc(line.split(" "), "", folder);
  const read = (name) => readFileSync(path(name), "utf8");
  return { path, read, run, numbers: (name) => parse(read(name), { from: 2 }).map((row) => row.map(Number)) };
}

const TABLES =
  "--plans plans.csv --index-history closes.csv --mortality-table mortality.csv --curve treasury.csv --vol 18% --years 30";
const BASIS = "turnover=10%;dynamicLapse=vm22;dividend=1.5%";
const RESERVE = `project extract.csv airg ${TABLES} --options ${BASIS};equity=rsln;batches=4`;

test("one command takes an extract to its reserve, as QMC.EIAPROJECT does", async () => {
  const { run, read, numbers, path } = folderOf(YEAR_END);
  const { status, stderr } = run(`${RESERVE} --scenarios 32 --outputs reserve,claims,account --out run`);
  expect([status, readdirSync(path("run")).sort()]).toEqual([
    0,
    ["account.csv", "claims.csv", "present.csv", "record.json", "reserve.csv"],
  ]);
  const tables = ["plans", PLANS_WITH_RIDER, "indexHistory", CLOSES, "mortalityTable", MORTALITY];
  const formula = (...output) =>
    call(
      "EIAPROJECT",
      EXTRACT_WITH_RIDER,
      "airg",
      PAR_YIELDS,
      32,
      30,
      ...output,
      ...tables,
      `${BASIS};equity=rsln;batches=4;vol=18%`,
    );
  for (const [name, ...output] of [
    ["reserve", "reserve"],
    ["account", "account"],
    ["present", "claims", "present=true"],
  ]) {
    const expected = (await formula(...output)).flatMap((row, at) => [at + 1, ...row]);
    expect(numbers(`run/${name}.csv`).flat()).toHaveLength(expected.length);
    numbers(`run/${name}.csv`)
      .flat()
      .forEach((cell, at) => expectNear(cell, expected[at], 1e-6));
  }
  expect(read("run/account.csv")).toMatch(/^scenario,0,1,2,/);
  const [[cte]] = await call("CTE", await formula("reserve"), 0.7);
  expectNear(Number(/CTE70 is ([\d,.]+), with a 95% interval/.exec(stderr)[1].replaceAll(",", "")), cte, 10);
  expect(stderr).toMatch(/Benefit Base as benefitBase/);
  expect(run("project --from run/record.json --out again")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/digit for digit/),
  });
});

test("the guide's slices join to the very digits of its whole run, whatever the workers", () => {
  const { path, read } = folderOf(YEAR_END);
  const guide = readFileSync(new URL("../../docs/reserve.md", import.meta.url), "utf8").replace(/\\\n/g, "");
  const run = (line) =>
    qmc(
      line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', "")),
      "",
      path(""),
    );
  const whole = /^ {4}qmc (project .*)/m.exec(guide)[1];
  expect(run(`${whole} --workers 2`).status).toBe(0);
  for (const [, flags] of guide.matchAll(/^ {4}job (.*)/gm)) run(`${whole} ${flags} --workers 1`);
  for (const name of ["reserve.csv", "net.csv", "present.csv"])
    expect(read(`part1/${name}`) + read(`part2/${name}`)).toBe(read(`run/${name}`));
  run(`${whole} --first 8 --scenarios 3 --no-header --out odd`);
  expect(read("run/net.csv")).toContain(`\n${read("odd/net.csv")}11,`);
});

const PLAIN = { "a.csv": "id,design,years,cap\nA,monthly-sum,3,2%\n" };

test("a set's own files give the projection of that set, under the files' numbers", () => {
  const { run, numbers } = folderOf(PLAIN);
  const set = "--curve 4% --scenarios 5 --years 3";
  run(`scenarios hull-white equity=lognormal quote=par first=11 ${set} --decimals 15 --series equity,5,3m --out set`);
  run(`project a.csv hull-white ${set} --first 11 --options equity=lognormal --outputs benefits --out direct`);
  const { status, stderr } = run("project a.csv --files set --curve 4% --years 3 --outputs benefits --out read");
  expect([status, stderr]).toEqual([0, expect.stringMatching(/equity.csv is the index/)]);
  expect(numbers("read/benefits.csv").map(([scenario]) => scenario)).toEqual([11, 12, 13, 14, 15]);
  numbers("read/benefits.csv")
    .flat()
    .forEach((cell, at) => expectNear(cell, numbers("direct/benefits.csv").flat()[at], 1e-12));
  expect(run("project --from read/record.json --out again").status).toBe(0);
});

test("files whose rates would be lost are refused or doubted, even with --quiet", () => {
  const rows = (...cells) => [0, 1].map((year) => [1, year, 100 + year, ...cells]);
  const file = (...names) => stringify([["Scenario", "Year", "index", ...names], ...rows(...names.map(() => 0.07))]);
  const { run, numbers } = folderOf({
    "a.csv": "design,years,cap\nannual-reset,1,5%\n",
    "named.csv": file("5Y Treasury", "par_3m"),
    "long.csv": file("5Y Treasury"),
    "unclear.csv": file("Yield 5"),
    "others.csv": file("UST_10y"),
    "none.csv": file(),
  });
  const project = (name) =>
    run(`project a.csv --files ${name} --fund-holds levels --curve 4% --years 1 --outputs benefits --quiet --out run`);
  expect(project("named.csv")).toMatchObject({ status: 0, stderr: "" });
  expectNear(numbers("run/present.csv")[0][1], 1.01 / 1.035 ** 2, 1e-12);
  expect(project("long.csv")).toMatchObject({ status: 0, stderr: expect.stringMatching(/five-year yield stands for/) });
  expectNear(numbers("run/present.csv")[0][1], 1.01 / 1.035 ** 2, 1e-12);
  for (const name of ["unclear.csv", "others.csv"])
    expect(project(name)).toMatchObject({ status: 1, stderr: expect.stringMatching(/rates would be lost/) });
  expect(project("none.csv")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/today's yields hold in every scenario/),
  });
  expect(run("project a.csv --files absent.csv --curve 4% --years 1 --show reading").status).toBe(1);
});

test("a set's record gives the batches, and a run's record its lack of headers", () => {
  const { run, read } = folderOf(PLAIN);
  run(
    "scenarios hull-white equity=lognormal quote=par batches=4 --curve 4% --scenarios 32 --years 3 --series equity,5 --out set",
  );
  expect(
    run("project a.csv --files set --curve 4% --vol 18% --years 3 --options batches=16 --no-header --out run").stderr,
  ).toMatch(/from 4 batches/);
  run("project --from run/record.json --out again");
  expect(read("again/net.csv")).toBe(read("run/net.csv"));
});

test("a fault late in a file leaves an earlier run whole, and nothing half written", () => {
  const rows = Array.from({ length: 300 }, (_, row) =>
    Array.from({ length: 37 }, (_, month) => 100 + ((row * month) % 7)),
  );
  const { run, read, path } = folderOf({ ...PLAIN, "index.csv": stringify(rows) });
  const line = "project a.csv --files index.csv --curve 4% --years 3 --outputs account --out run";
  expect(run(line).stderr).toMatch(/months or years. Give --steps-per-year 12 or 1/);
  const settled = `${line} --steps-per-year 12 --fund-holds levels`;
  expect(run(settled).status).toBe(0);
  const before = ["account.csv", "record.json"].map((name) => read(`run/${name}`));
  writeFileSync(path("index.csv"), stringify(rows).slice(0, -20));
  expect(run(settled)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Line 300 of index.csv has \d+ cells/),
  });
  expect(
    readdirSync(path("run"))
      .sort()
      .map((name) => read(`run/${name}`)),
  ).toEqual(before);
  expect(run(settled.replace("account", "benefits")).stderr).toMatch(/holds another run/);
});

test("a bad row stops the run unless it is to be skipped, and is then counted", () => {
  const { run, path } = folderOf({ "a.csv": `${PLAIN["a.csv"]}B,trigger,3,\n` });
  const line = "project a.csv new-york --curve 4% --years 3 --vol 18% --options indexPaths=4% --out run";
  expect(run(line)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Policy row 2 \(B\) cannot be projected/),
  });
  expect(existsSync(path("run/reserve.csv"))).toBe(false);
  expect(run(`${line} --skip-errors --quiet`)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/Error in 1 row: A trigger/),
  });
  expect(run("project --from run/record.json --out again").status).toBe(0);
});

test("a record of format 1 still runs", () => {
  const sha256 = (text) => createHash("sha256").update(text).digest("hex");
  const policies = "id,design,years,fixedRate,premium\nA,fixed,1,3%,8\n";
  const record = {
    command: "project",
    format: 1,
    version: "0.1.0",
    settings: {
      policies: "a.csv",
      curve: "4%",
      options: ["mortality=25%"],
      model: "flat",
      scenarios: "2",
      first: "3",
      years: "1",
      outputs: ["inForce"],
    },
    files: { "a.csv": sha256(policies) },
    results: { policies: 1, errors: 0, sha256: sha256(sha256("3,1,0\n4,1,0\n")) },
    written: ["inForce.csv"],
  };
  const { run, read } = folderOf({ "a.csv": policies, "old.json": JSON.stringify(record) });
  expect(run("project --from old.json --out again")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/digit for digit/),
  });
  expect(JSON.parse(read("again/record.json"))).toMatchObject({
    ...record,
    version: expect.any(String),
    settings: { ...record.settings, policies: "../a.csv" },
    files: {},
  });
});
