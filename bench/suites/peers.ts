// QuantLib's engines are deterministic, so their error is the root mean square over five strikes. We are then timed to
// that same error, over those strikes and several seeds.
import type { Suite } from "../../scripts/suites";
import type { Contract, Engine } from "../../src/index";
import { AMERICAN_PUT, BASKET, SPREAD, TYPICAL, WEEKLY_ASIAN } from "../contracts";
import {
  built,
  medianMilliseconds,
  rootMeanSquare,
  runCompiled,
  runPython,
  timeToError,
  type Timing,
} from "../measure";

const STRIKES = [102, 104, 106, 108, 110];

interface PeerRun {
  prices: number[];
  milliseconds: number;
}

const at = (contract: Contract, less = 0): Contract[] =>
  STRIKES.map((strike) => ({ ...contract, strike: strike - less }) as Contract);

/** As `timeToError`, where nothing is simulated: the tolerance is tightened until the error is within `target`. */
async function timeOnMeshes(
  engine: Engine,
  contracts: Contract[],
  references: number[],
  target: number,
): Promise<Omit<Timing, "paths">> {
  for (let tolerance = 1e-5; ; tolerance /= 10) {
    const errors: number[] = [];
    const milliseconds = await medianMilliseconds(200, async (run) => {
      const strike = run % contracts.length;
      const { value, standardError = 0 } = await engine.price(contracts[strike], { method: { tolerance } });
      // Where the reference took the same mesh, only the error bar is left to go by.
      errors.push(value - references[strike] || standardError);
    });
    const error = rootMeanSquare(errors);
    if (error <= target) return { error, milliseconds };
  }
}

type Row = [name: string, error: number, milliseconds: number, ourError: number, ours: number, timesSooner: number];

async function compare(engine: Engine, name: string, contracts: Contract[], peer: PeerRun): Promise<Row> {
  const isSimulated = (await engine.price(contracts[0])).points > 0;
  const method = isSimulated ? { points: 2 ** 16, seed: 1e6 } : { tolerance: 1e-10 };
  const references = (await engine.priceAll(contracts, { method })).map(({ value }) => value);
  const error = rootMeanSquare(peer.prices.map((price, index) => price - references[index]));
  const ours = isSimulated
    ? await timeToError(engine, contracts, references, error, 20)
    : await timeOnMeshes(engine, contracts, references, error);
  return [name, error, peer.milliseconds, ours.error, ours.milliseconds, peer.milliseconds / ours.milliseconds];
}

const suite: Suite = async (report) => {
  report.heading("Other contracts beside QuantLib, to the same error on one core");
  const peers = runPython<Record<string, PeerRun>>("QuantLib", "quantlib_others.py", JSON.stringify(STRIKES));
  if (!peers) return report.note("QuantLib is missing, so there is no comparison. On Debian, install quantlib-python.");
  const lookback = runCompiled<PeerRun>("lookback.cpp", ...STRIKES.map(String));
  /** A name, our contracts, QuantLib's run and any target. */
  const cases: [string, Contract[], PeerRun | undefined, number?][] = [
    ["Asian, 252 fixings: Sobol', bridge, control", at({ ...WEEKLY_ASIAN, fixings: 252 }), peers.daily],
    ["Basket of five: Sobol'", at(BASKET), peers.basket],
    ["Weekly barrier: Sobol', bridge", at({ ...TYPICAL["Barrier, down and out"], fixings: 52 }), peers.barrier, 1000],
    ["Weekly lookback: Sobol', bridge", at({ ...TYPICAL.Lookback, fixings: 52 }), lookback, 1000],
    ["American put: finite differences, 100 by 100", at(AMERICAN_PUT), peers.american100, 1],
    ["American put: finite differences, 400 by 400", at(AMERICAN_PUT), peers.american400],
    ["American put: finite differences, 3,200 by 3,200", at(AMERICAN_PUT), peers.american3200],
    ["American put: fixed point", at(AMERICAN_PUT), peers.americanBoundary],
    ["Spread: Kirk's approximation", at(SPREAD, 96), peers.kirk],
    ["Spread: finite differences", at(SPREAD, 96), peers.spreadGrid],
    ["Weekly Asian: Turnbull and Wakeman's approximation", at(WEEKLY_ASIAN), peers.moments],
    ["Weekly Asian: finite differences", at(WEEKLY_ASIAN), peers.asianGrid],
  ];
  const engine = built.createEngine({ workers: 1 });
  const rows = new Map<string, Row>();
  for (const [name, contracts, peer] of cases) if (peer) rows.set(name, await compare(engine, name, contracts, peer));
  engine.close();
  report.table(
    ["Contract and QuantLib's method", "Its error", "Its ms", "Our error", "Our ms", "Times sooner"],
    [...rows.values()],
  );
  for (const [name, , , target] of cases) {
    if (target && rows.has(name)) report.atLeast(`Times sooner, ${name}`, rows.get(name)![5], target);
  }
  if (!lookback) report.note("The lookback needs g++ and libquantlib0-dev, and is left out.");
};

export default suite;
