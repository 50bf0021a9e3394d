import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { fileSource } from "../../cli/file-source";
import { openScenarioFiles } from "../../files/scenarios/open";
import { qmc } from "../support/program";
import { cells } from "../support/sheet";

const root = mkdtempSync(join(tmpdir(), "qmc-round-trip-"));
afterAll(() => rmSync(root, { recursive: true }));

function written(options, flags) {
  const folder = mkdtempSync(join(root, "set-"));
  const command = `scenarios hull-white ${options};first=3 --curve 4% --scenarios 4 --years 3 ${flags}`;
  expect(qmc([...command.split(" "), "--out", folder]).status).toBe(0);
  return folder;
}

async function read(folder, request = {}) {
  const sources = await Promise.all(readdirSync(folder).map((name) => fileSource(join(folder, name))));
  const all = [];
  for await (const each of (await openScenarioFiles(sources, { years: 2, ...request })).scenarios()) all.push(each);
  return all;
}

test.each([
  [12, "equity,growth"],
  [1, "return --no-header"],
  [12, "growth --layout long"],
  [1, "equity --layout long --no-header"],
])("files of %i steps a year and %s give the worksheet's paths", async (steps, flags) => {
  const options = `equity=lognormal;quote=par;stepsPerYear=${steps}`;
  const all = await read(written(options, `--series discount,5,3m,${flags}`), { first: 4 });
  for (const [role, series] of Object.entries({ index: '"equity"', yields: 5, shorts: 0.25 })) {
    const expected = await cells(`=QMC.SCENARIOS("hull-white",4%,${series},3,2,"${options};first=4")`);
    expect(all.map((each) => [...each[role]])).toEqual(
      expected.map((row) => row.map((value) => expect.closeTo(value, 8))),
    );
  }
});

test("zero yields, and a file with fewer scenarios than its record, are refused", async () => {
  const folder = written("equity=lognormal", "--series 5,equity");
  await expect(read(folder)).rejects.toThrow(/zero yields.*quote=par/);
  rmSync(join(folder, "yield_5y.csv"));
  await expect(read(folder, { first: 1 })).rejects.toThrow(/has scenarios 3 to 6/);
  const file = join(folder, "equity.csv");
  writeFileSync(file, readFileSync(file, "utf8").replace(/.*\n$/, ""));
  await expect(read(folder)).rejects.toThrow(/Line 4 of .* record ends at 6/);
});
