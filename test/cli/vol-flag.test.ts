import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { readAssumptions } from "../../cli/block/assumptions";
import { qmc } from "../support/program";
import { value } from "../support/sheet";

const folder = mkdtempSync(join(tmpdir(), "qmc-vol-"));
afterAll(() => rmSync(folder, { recursive: true }));

let files = 0;
function saved(content) {
  const path = join(folder, `file${files++}`);
  writeFileSync(path, content);
  return path;
}
const volOf = async (vol, surfaceOptions?) => (await readAssumptions({ vol, surfaceOptions }, {}, [])).values.vol;

const LEVELS = "Strike,2026-03-14,2026-12-31\n4500,0.21,0.2\n5000,0.18,\n";
const OPTIONS = "spot=5000; valuationDate=2025-12-31";
const TEXT = "heston(variance 0.04, meanReversion 1.5, longVariance 0.04, volOfVol 0.5, correlation -0.7)";

test.each([
  ["surface,0.9,1\n0.2,0.21,0.18\n1,0.2,0\n"],
  ["Index vols\n\nExpiry,90%,100%\n73D,21,18\n1Y,20,n/a\n"],
  ["\uFEFFLaufzeit;90%;100%\r\n73 Tage;21,0;18,0\r\n1 Jahr;20,000;\r\n"],
  ["Years,Moneyness,IV\n0.2,0.9,0.21\n0.2,1,0.18\n1,0.9,0.2\n"],
  [LEVELS, OPTIONS],
])("%j is a surface", async (content, options?) => {
  expect(await volOf(saved(content), options)).toEqual({
    strikesOf: "spot",
    strikes: [0.9, 1],
    tenors: [0.2, 1],
    vols: [
      [0.21, 0.18],
      [0.2, 0],
    ],
  });
});

test.each(["0.5,0.2\n1,0.25\n", "Tenor,100%\n6M,20\n1Y,25\n", "Date,6M,1Y\n2025-12-30,19,24\n2025-12-31,20,25\n"])(
  "%j is a curve",
  async (content) => expect(await volOf(saved(content))).toEqual({ tenors: [0.5, 1], values: [0.2, 0.25] }),
);

test("remedies name the flags", async () => {
  await expect(volOf(saved(LEVELS))).rejects.toThrow(
    /^--vol cannot be read .* Under --surface-options, add valuationDate=/,
  );
  await expect(volOf(saved("Tenor,25D P,ATM\n1Y,21,18\n"))).rejects.toThrow(/^--vol .* by delta/);
  await expect(volOf("20%", OPTIONS)).rejects.toThrow(/--surface-options says how to read the file of --vol/);
  await expect(volOf("heston(variance 0.04)")).rejects.toThrow(/^--vol is a Heston model that lacks/);
  await expect(volOf("heston.csv")).rejects.toThrow(/no such file/);
  await expect(readAssumptions({ rate: saved("surface,1\n1,0.2\n") })).rejects.toThrow(/^--rate is a surface/);
});

test("a file's values under either form are those of QMC.EIA", async () => {
  const policies = saved("design,years,cap\nannual-reset,1,0.08\n");
  for (const [flags, vol] of [
    [["--vol", TEXT], `"${TEXT}"`],
    [["--vol", saved(LEVELS), "--surface-options", OPTIONS], '{"surface",0.9,1;0.2,0.21,0.18;1,0.2,0}'],
  ]) {
    const { stdout, stderr } = qmc(["value", policies, "--rate", "4%", "--dividend", "1%", "--quiet", ...flags]);
    expect(stderr).toBe("");
    const price = Number(stdout.split("\n")[1].split(",")[1]);
    expect(price).toBeCloseTo(await value(`=QMC.EIA("annual-reset",1,4%,1%,${vol},1,8%)`), 6);
  }
});
