import type { Report, Suite } from "../../scripts/suites";
import { RAW_PATHS, WEEKLY_ASIAN } from "../contracts";
import { bestMilliseconds, built, peakMegabytes, runCompiled } from "../measure";
import { plainJavaScriptPrice } from "../peers/plain-paths";

const RUNS = 5;
const PATHS = RAW_PATHS.points * RAW_PATHS.replicates;

interface Run {
  price: number;
  milliseconds: number;
}

async function timed(price: () => number | Promise<number>): Promise<Run> {
  return { price: await price(), milliseconds: await bestMilliseconds(RUNS, price) };
}

async function rawPaths(report: Report): Promise<void> {
  report.heading("Raw paths on one core: Sobol' points, bridge, exp and average");
  const engine = built.createEngine({ workers: 1 });
  const ours = await timed(async () => (await engine.price(WEEKLY_ASIAN, { method: RAW_PATHS })).value);
  engine.close();
  const plain = await timed(() => plainJavaScriptPrice(PATHS));
  const compiled = runCompiled<Run>("raw_paths.cpp", String(PATHS), String(RUNS));
  const row = (name: string, run: Run) => [
    name,
    run.price.toFixed(3),
    (1e6 * run.milliseconds) / PATHS / WEEKLY_ASIAN.fixings,
  ];
  const rows = [row("QMC, scrambled", ours), row("Plain JavaScript", plain)];
  report.table(["Code", "Price", "ns a step"], compiled ? [...rows, row("C++ over QuantLib's parts", compiled)] : rows);
  if (!compiled)
    report.note("The C++ loop did not compile, so it is left out. On Debian, install g++ and libquantlib0-dev.");
  else report.atLeast("Speed over the C++ loop's", compiled.milliseconds / ours.milliseconds, 1.5);
  report.atLeast("Speed over plain JavaScript's", plain.milliseconds / ours.milliseconds, 2.5);
}

async function scaling(report: Report): Promise<void> {
  report.heading("Scaling of the Asian");
  const [one, two] = [1, 2].map((workers) => built.createEngine({ workers }));
  // Replicates scale the points exactly tenfold, which a power of two cannot.
  const time = (engine: typeof one, fixings: number, replicates: number) =>
    bestMilliseconds(RUNS, () => engine.price({ ...WEEKLY_ASIAN, fixings }, { method: { points: 4096, replicates } }));
  const [base, morePoints] = [await time(one, 52, 16), await time(one, 52, 160)];
  report.atLeast("Speed of two workers over one", morePoints / (await time(two, 52, 160)), 1.7);
  report.atMost("Time for ten times the points", morePoints / base, 12);
  const moreFixings = await time(one, 520, 16);
  report.atMost("Time for 520 fixings over 52", moreFixings / base, 12);
  report.atMost("Time for 5,200 fixings over 520", (await time(one, 5200, 16)) / moreFixings, 12);
  [one, two].forEach((engine) => engine.close());
  const [few, many] = [2 ** 16, 2 ** 20].map((points) => peakMegabytes(WEEKLY_ASIAN, { points, replicates: 4 }));
  report.atMost("Peak memory for 16 times the points", many / few, 1.2);
}

const suite: Suite = async (report) => {
  await rawPaths(report);
  await scaling(report);
};

export default suite;
