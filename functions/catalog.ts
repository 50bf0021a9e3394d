import { InputError } from "../src/errors";
import type { Declaration } from "./calls/declaration";
import { american } from "./declarations/american";
import { asian } from "./declarations/asian";
import { barrier } from "./declarations/barrier";
import { basket } from "./declarations/basket";
import { calibrate } from "./declarations/calibrate";
import { cliquet } from "./declarations/cliquet";
import { convergence } from "./declarations/convergence";
import { credits } from "./declarations/credits";
import { curve } from "./declarations/curve";
import { gpvad } from "./declarations/deficiency";
import { digital } from "./declarations/digital";
import { eia } from "./declarations/eia";
import { eiaBlock } from "./declarations/eia-block";
import { eiaProject } from "./declarations/eia-project";
import { eiaSolve } from "./declarations/eia-solve";
import { european } from "./declarations/european";
import { heston } from "./declarations/heston";
import { highLow } from "./declarations/high-low";
import { impliedVol } from "./declarations/implied-volatility";
import { integrate } from "./declarations/integrate";
import { lattice } from "./declarations/lattice";
import { lookback } from "./declarations/lookback";
import { mortality } from "./declarations/mortality";
import { newYork7 } from "./declarations/new-york";
import { payoff } from "./declarations/payoff";
import { discrepancy, tValue } from "./declarations/point-measures";
import { points } from "./declarations/points";
import { presentValue } from "./declarations/present-value";
import { scenarioPick } from "./declarations/scenario-pick";
import { scenarioCheck, scenarios } from "./declarations/scenarios";
import { settings } from "./declarations/settings";
import { spread } from "./declarations/spread";
import { surface } from "./declarations/surface";
import { survivor, survivorDriftFunction } from "./declarations/survivor";
import { cte, valueAtRisk } from "./declarations/tail";
import { treeAsian, treeBond } from "./declarations/trees";
import { quote } from "./reading/cells";
import { nearWord } from "./reading/words";

/** Every worksheet function. */
export const declarations: readonly Declaration[] = [
  european,
  american,
  asian,
  lookback,
  barrier,
  digital,
  cliquet,
  spread,
  basket,
  payoff,
  surface,
  heston,
  calibrate,
  impliedVol,
  highLow,
  survivor,
  survivorDriftFunction,
  eia,
  eiaSolve,
  eiaBlock,
  mortality,
  credits,
  curve,
  scenarios,
  scenarioCheck,
  newYork7,
  eiaProject,
  scenarioPick,
  presentValue,
  gpvad,
  cte,
  valueAtRisk,
  treeAsian,
  treeBond,
  points,
  discrepancy,
  tValue,
  lattice,
  integrate,
  convergence(declarationNamed),
  settings,
];

/** @param name without "QMC.", in any case */
export function declarationNamed(name: string): Declaration {
  const found = declarations.find((declaration) => declaration.name === name.toUpperCase());
  if (found) return found;
  const near = nearWord(
    name,
    declarations.map((declaration) => declaration.name),
  );
  throw new InputError(`There is no function ${quote(`QMC.${name}`)}.${near ? ` The nearest is QMC.${near}.` : ""}`);
}
