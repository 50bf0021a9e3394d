import { tabulate } from "../src/math/arrays";
import {
  answer,
  band,
  corner,
  down,
  header,
  inputs,
  labels,
  MONEY,
  note,
  PERCENT,
  results,
  table,
  title,
} from "./blocks";
import type { Example } from "./example";
import { CLOSES, EXTRACT_WITH_RIDER, MORTALITY, PAR_YIELDS, PLANS_WITH_RIDER } from "./illustrative-extract";

const [SCENARIOS, YEARS] = [256, 30];
const NEW_YORK = ["1 Level", "2 Rising", "3 Up, then down", "4 Pop up", "5 Falling", "6 Down, then up", "7 Pop down"];

const LAST = 54 + SCENARIOS;
const RESERVES = `B55:B${LAST}`;
const TABLES = `"plans", A27:N34, "indexHistory", F54:G${53 + CLOSES.length}, "mortalityTable", I54:K${53 + MORTALITY.length}`;

const projection = (model: string, scenarios: number, output: string, options: string): string =>
  `=QMC.EIAPROJECT(A15:L23, ${model}, A38:K40, ${scenarios}, ${YEARS}, "${output}", ${TABLES}, A5:B11, ${options})`;
const stochastic = (output: string, options = ""): string => projection("E5", SCENARIOS, output, `D6:E8${options}`);
const newYork = (output: string): string => projection('"new-york"', 7, output, '"indexPaths", E11');
const tail = (output: string): string => `=QMC.CTE(${RESERVES}, E10, "${output}", D7:E7)`;

export const cashFlowTest: Example = {
  id: "cash-flow-test",
  name: "Cash-flow test",
  summary:
    "Takes an extract of indexed annuities, with riders and dynamic lapses, through 256 scenarios and the New York 7 to a reserve.",
  columnWidths: [17, 13, 13, 18, 17, 11, 12, 17, 13, 39, 13, 14, ...tabulate(21, () => 11)],
  blocks: [
    title("Cash-flow test: from an extract to a reserve"),
    note(
      "A2",
      "Change any blue cell. Every figure is made up, and the reserve is no statutory one. To go through it in the pane, select B55, open Block and choose Use it.",
    ),

    band("A4:B4", "Basis"),
    labels("A5:A11", "dividend", "vol", "creditSpread", "turnover", "expense", "hedgeEfficiency", "dynamicLapse"),
    inputs("B5:B10", down(0.015, 0.18, 0.005, 0.1, 0.002, 0.985), PERCENT),
    inputs("B11", down("vm22")),

    band("D4:E4", "Scenarios"),
    labels("D5:D8", "Model of rates", "equity", "batches", "seed"),
    inputs("E5:E8", down("airg", "rsln", 8, 0)),
    labels("D10:D11", "CTE level", "New York 7: index"),
    inputs("E10:E11", down(0.7, 0.04), PERCENT),

    band("G4:I4", "Reserve"),
    labels(
      "G5:G10",
      "CTE of the scenarios",
      "Its standard error",
      "Mean of the scenarios",
      "Greatest of the scenarios",
      "Greatest of the New York 7",
      "Accounts today",
    ),
    answer("I5", MONEY, tail("value")),
    results(
      "I6:I10",
      MONEY,
      down(tail("stderr"), `=AVERAGE(${RESERVES})`, `=MAX(${RESERVES})`, "=MAX(B44:B50)", "=SUM(I16:I23)"),
    ),
    note(
      "A12",
      "A scenario's reserve is the greatest present value of its net outgo at the earned rate, and at least today's cash value.",
    ),

    band("A14:L14", "The extract, under the administration system's own headers"),
    ...table("A", "L", 15, EXTRACT_WITH_RIDER, { H: MONEY, I: "#,##0.00", J: "0.00", K: PERCENT, L: MONEY }),

    band("A26:N26", "Plans, joined on Product and Strategy. * matches any code"),
    ...table("A", "N", 27, PLANS_WITH_RIDER, Object.fromEntries([..."EFGHIKMN"].map((column) => [column, PERCENT]))),

    band("A37:K37", "Par yields, laid out as the Treasury publishes them. The valuation date picks the row"),
    ...table("A", "K", 38, PAR_YIELDS),

    band("A42:AG42", "New York 7: the reserve, and the net outgo in each year"),
    corner("A43", "Scenario"),
    header("B43:AG43", "Reserve", ...tabulate(YEARS + 1, (year) => year)),
    labels("A44:A50", ...NEW_YORK),
    results("B44:B50", MONEY, down(newYork("reserve"))),
    results("C44:AG50", MONEY, down(newYork("net"))),

    band("A53:D53", "Scenarios: the reserve, and the rider's present values"),
    corner("A54", "Scenario"),
    header("B54:D54", "Reserve", "Fees", "Claims"),
    labels(`A55:A${LAST}`, ...tabulate(SCENARIOS, (at) => at + 1)),
    results(RESERVES, MONEY, down(stochastic("reserve"))),
    results(`C55:C${LAST}`, MONEY, down(stochastic("fees", ', "present=true"'))),
    results(`D55:D${LAST}`, MONEY, down(stochastic("claims", ', "present=true"'))),

    band("F53:G53", "The index's closes"),
    ...table("F", "G", 54, CLOSES, { G: "0.00" }),
    band("I53:K53", "Mortality"),
    ...table("I", "K", 54, MORTALITY, { J: "0.00000", K: "0.00000" }),
  ],
};
