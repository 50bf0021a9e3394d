// How often the 95% interval holds the true value.
import { createCalculator } from "../../functions/calculator";
import { evaluateFormula } from "../../functions/calls/evaluate";
import type { Suite } from "../../scripts/suites";
import { tabulate } from "../../src/math/arrays";
import { HESTON_SETS } from "../contracts";
import { built, rootMeanSquare } from "../measure";

const SEEDS = 1000;
const MARKET = "5%,2%,25%,1";

/** A formula up to its `output`, and its own options. */
type Case = readonly [name: string, start: string, options?: string];

const AT_THE_MONEY: readonly Case[] = [
  ["European, simulated", `EUROPEAN("call",100,100,${MARKET}`, "sequence=sobol"],
  ["Asian", `ASIAN("call",100,100,${MARKET},12`],
  ["Asian, vol 80% for 5 years", `ASIAN("call",100,100,5%,2%,80%,5,12`],
  ["Asian, Halton", `ASIAN("call",100,100,${MARKET},4`, "sequence=halton"],
  ["Asian, Matoušek", `ASIAN("call",100,100,${MARKET},4`, "randomization=matousek"],
  ["Asian, lattice", `ASIAN("call",100,100,${MARKET},4`, "sequence=lattice"],
  ["Asian, plain Monte Carlo", `ASIAN("call",100,100,${MARKET},4`, "sequence=random; smoothing=off; control=off"],
  ["Lookback", `LOOKBACK("call",100,110,${MARKET},12`, "sequence=sobol"],
  ["Barrier", `BARRIER("call",100,100,${MARKET},12,"out",90,0`, "sequence=sobol"],
  ["Digital", `DIGITAL("call",100,100,${MARKET},12`, "trigger=average"],
  ["Cliquet", `CLIQUET(${MARKET},12,"none",2%,0,0`, "sequence=sobol"],
  ["Spread", `SPREAD("call",100,96,4,5%,2%,2%,20%,30%,0.5,1`],
  ["Basket", `BASKET("put",{100,80,120},{0.5,0.3,0.2},100,5%,2%,{0.25,0.2,0.4},0.3,2`, "sequence=sobol"],
  ["Payoff with a jump", `PAYOFF("IF(MIN(S)>90,ST,0)",100,${MARKET},4`],
  ["Annuity, monthly average", `EIA("monthly-average",1,4%,1.5%,18%,1,6%,0`, "sequence=sobol"],
  ["Annuity, monthly sum", `EIA("monthly-sum",1,4%,1.5%,18%,1,2%,0`, "sequence=sobol"],
  ["Annuity, guaranteed ratchet", `EIA("annual-reset",7,6%,2%,25%,0.6,10%,0`, "guarantee=0.95; guaranteeRate=3%"],
  ["Tree Asian", `TREEASIAN("call",100,100,8%,30%,1,15`],
  ["Tree bond", `TREEBOND(3%,6%,5,10`],
  ["Integral", `INTEGRATE("EXP(SUM(X))",3`],
];

const FAR_OUT: readonly Case[] = [
  ["European, simulated", `EUROPEAN("call",100,250,${MARKET}`],
  ["Asian", `ASIAN("call",100,180,${MARKET},12`],
  ["Asian, unsmoothed", `ASIAN("call",100,170,${MARKET},12`, "smoothing=off"],
  ["Lookback", `LOOKBACK("call",100,250,${MARKET},12`],
  ["Barrier", `BARRIER("call",100,140,${MARKET},12,"in",80,0`],
  ["Digital", `DIGITAL("call",100,180,${MARKET},12`, "trigger=average"],
  ["Cliquet", `CLIQUET(${MARKET},12,"none",2%,20%,0`],
  ["Spread", `SPREAD("call",100,96,90,5%,2%,2%,20%,30%,0.5,1`],
  ["Basket", `BASKET("put",{100,80,120},{0.5,0.3,0.2},40,5%,2%,{0.25,0.2,0.4},0.3,2`],
  ["Payoff", `PAYOFF("MAX(AVERAGE(S)-170,0)",100,${MARKET},4`],
];

const GREEKS: readonly Case[] = AT_THE_MONEY.filter(([name]) => ["Asian", "Barrier", "Digital"].includes(name));

/** Under Heston's model, each with a formula for its value that takes no time steps. `@` stands for the market. */
const ON_HESTON: readonly (readonly [...Required<Case>, truth: string])[] = [
  ["European", `EUROPEAN("call",100,105,@,1`, "sequence=sobol", `QMC.EUROPEAN("call",100,105,@,1)`],
  ["Asian", `ASIAN("call",100,100,@,1,12`, "seed=0", `100*QMC.EIA("monthly-average",1,@)`],
  [
    "Asian, geometric put",
    `ASIAN("put",100,90,@,3,6`,
    "average=geometric; sequence=sobol",
    `QMC.ASIAN("put",100,90,@,3,6,"price","average=geometric")`,
  ],
  [
    "Digital, geometric",
    `DIGITAL("call",100,103,@,1,12`,
    "trigger=geometric; smoothing=on; sequence=sobol",
    `QMC.DIGITAL("call",100,103,@,1,12,"price","trigger=geometric")`,
  ],
  ["Lookback", `LOOKBACK("call",100,105,@,1,12`, "sequence=sobol", `QMC.LOOKBACK("call",100,105,@,1,12)`],
  [
    "Barrier, rebate alone",
    `BARRIER("put",100,0,@,1,12,"out",0,110`,
    "rebate=10",
    `(QMC.LOOKBACK("call",100,109.95,@,1,12)-QMC.LOOKBACK("call",100,110.05,@,1,12))*100`,
  ],
  ["Cliquet", `CLIQUET(@,1,12,"none",2%,0,0`, "seed=0", `QMC.EIA("monthly-sum",1,@,1,2%)`],
  ["Annuity, three ratchets", `EIA("annual-reset",3,@,1,8%,0`, "sequence=sobol", `QMC.EIA("annual-reset",3,@,1,8%)`],
];

/** Enough for the bias of the time steps to matter. So long a run is made once. */
const MANY_POINTS = 131_072;

const suite: Suite = async (report) => {
  const engine = built.createEngine();
  const calculator = createCalculator(engine, () => ({ settings: {} }));
  async function rows([, start, own = "seed=0"]: Case, output: string, options: string) {
    return evaluateFormula(`QMC.${start},"${output}","${own}","${options}")`, calculator);
  }
  const estimate = async (each: Case, options: string) =>
    Object.fromEntries(await rows(each, "all", options)) as Record<string, number>;
  const truth = async (each: Case) => (await estimate(each, "points=131072; seed=1000000")).price;
  const overSeeds = <Result>(run: (seed: number) => Promise<Result>) => Promise.all(tabulate(SEEDS, run));

  const shares: number[] = [];
  /** The share of intervals that held, and the errors reported over those made. */
  function judge(errors: number[], standardErrors: number[], factor = 2.1314): [string, string] {
    shares.push((100 * errors.filter((error, run) => Math.abs(error) <= factor * standardErrors[run]).length) / SEEDS);
    return [shares.at(-1)!.toFixed(1), (rootMeanSquare(standardErrors) / rootMeanSquare(errors)).toFixed(1)];
  }
  async function study(each: Case, reference: number, options: string): Promise<[string, string]> {
    const runs = await overSeeds((seed) => estimate(each, `${options}; seed=${seed}`));
    return judge(
      runs.map(({ price }) => price - reference),
      runs.map(({ stderr }) => stderr),
    );
  }

  report.heading(`Coverage of the 95% interval, over ${SEEDS.toLocaleString("en-US")} seeds`);
  const near: string[][] = [];
  for (const each of AT_THE_MONEY) {
    const reference = await truth(each);
    // The hardest tolerance for the rule is one that a run meets about half the time, so it can stop by luck.
    const pilots = await Promise.all(tabulate(9, (seed) => estimate(each, `points=512; seed=${2e6 + seed}`)));
    const halfWidth = pilots.map(({ high, price }) => high - price).sort((left, right) => left - right)[4];
    const scale = /^(CLIQUET|EIA|INTEGRATE)/.test(each[1]) ? 1 : 100;
    near.push([
      each[0],
      ...(await study(each, reference, "points=256")),
      ...(await study(each, reference, `tolerance=${halfWidth / scale}`)),
    ]);
  }
  report.table(
    [
      "At the money",
      "256 points: % held",
      "Reported / actual error",
      "To a tolerance: % held",
      "Reported / actual error",
    ],
    near,
  );

  const far: (string | number)[][] = [];
  for (const each of FAR_OUT) {
    const reference = await truth(each);
    far.push([each[0], reference, ...(await study(each, reference, "points=256"))]);
  }
  report.table(["Far out of the money", "Price", "256 points: % held", "Reported / actual error"], far);

  const greeks: string[][] = [];
  for (const each of GREEKS) {
    const reference = await rows(each, "greeks", "points=32768; seed=1000000");
    const runs = await overSeeds((seed) => rows(each, "greeks", `points=128; seed=${seed}`));
    const held = reference.map(
      ([, value], row) =>
        judge(
          runs.map((run) => Number(run[row][1]) - Number(value)),
          runs.map((run) => Number(run[row][2])),
        )[0],
    );
    greeks.push([each[0], ...held]);
  }
  report.table(["Greeks, 128 points: % held", "delta", "gamma", "vega", "rho", "theta", "maturity"], greeks);

  const heston: string[][] = [];
  for (const [set, model] of Object.entries(HESTON_SETS)) {
    const filled = (text: string): string => text.replaceAll("@", `4%,1.5%,"${built.hestonText(model)}"`);
    for (const [name, start, options, formula] of ON_HESTON) {
      const each = [name, filled(start), options] as const;
      const reference = Number((await evaluateFormula(filled(formula), calculator))[0][0]);
      const { price, stderr } = await estimate(each, `points=${MANY_POINTS}`);
      heston.push([
        `${name}, set ${set}`,
        ...(await study(each, reference, "points=256")),
        ((price - reference) / stderr).toFixed(1),
      ]);
    }
  }
  report.table(
    ["Under Heston's model", "256 points: % held", "Reported / actual error", "131,072 points: error / stderr"],
    heston,
  );
  engine.close();
  report.atLeast("The least share of intervals that held, in percent", Math.min(...shares), 93);
};

export default suite;
