import type { Suite } from "../../scripts/suites";
import { createEngine } from "../../src/engine/engine";
import { inlineSpawn } from "../../src/engine/inline-worker";
import { plainKernels } from "../../src/kernels/plain";
import { WEEKLY_ASIAN } from "../contracts";
import { built, medianMilliseconds, runPython, timeToError, type Timing } from "../measure";

const TARGET = 2e-5;

const suite: Suite = async (report) => {
  report.heading("The weekly Asian, to a root-mean-square error of 2e-5 on one core");
  const engine = built.createEngine({ workers: 1 });
  const reference = (await engine.price(WEEKLY_ASIAN, { method: { tolerance: 2e-9, seed: 1e6 } })).value;
  const ours = await timeToError(engine, [WEEKLY_ASIAN], [reference], TARGET, 200);
  // The fewest that give an error bar. QuantLib's one sequence gives none.
  const pair = await timeToError(engine, [WEEKLY_ASIAN], [reference], TARGET, 200, { replicates: 2 });
  engine.close();
  const peer = runPython<Timing & { version: string }>(
    "QuantLib",
    "quantlib_asian.py",
    String(reference),
    String(TARGET),
  );
  const row = (name: string, timing: Timing) => [name, timing.paths, timing.error, timing.milliseconds];
  report.table(
    ["Engine", "Paths", "RMS error", "ms"],
    [row("QMC, auto", ours), row("QMC, replicates=2", pair), ...(peer ? [row(`QuantLib ${peer.version}`, peer)] : [])],
  );
  if (!peer) report.note("QuantLib is missing, so there is no comparison. On Debian, install quantlib-python.");
  else
    report.atLeast(
      `Times sooner than QuantLib${peer.error > TARGET ? ", which had not yet got there" : ""}`,
      peer.milliseconds / ours.milliseconds,
      1400,
    );

  const time = (each: typeof engine) =>
    medianMilliseconds(5, (seed) => each.price(WEEKLY_ASIAN, { method: { points: 2048, seed } }));
  const simd = await time(createEngine({ workers: 1 }));
  const twin = await time(createEngine({ workers: 1, spawn: inlineSpawn(async () => plainKernels) }));
  report.atLeast("The SIMD kernels' speed over their twin's", twin / simd, 2);
};

export default suite;
