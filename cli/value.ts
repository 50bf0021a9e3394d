import { Command, Option } from "commander";
import type { ValueSettings } from "./value/run";
import { workersOption } from "./workers";

const A_CURVE = "or a CSV or xlsx file of a curve";

export const valueCommand = new Command("value")
  .description("value a file of indexed annuities, as QMC.EIABLOCK does a table")
  .argument("<policies>", "a CSV or xlsx file whose headers are QMC.EIA's argument and option names")
  .option("--rate <rate>", `the risk-free rate, such as 4%, ${A_CURVE}`)
  .option("--dividend <yield>", `the dividend yield, ${A_CURVE}`)
  .option("--vol <volatility>", `the volatility, the text of a Heston model, ${A_CURVE} or a surface`)
  .option("--options <text...>", 'options for every policy, such as "lapse=5%; surrenderCharge=8%|6%|4%"')
  .option("-o, --output <file>", "a CSV or xlsx file for the results (default: CSV on standard output)")
  .option("--sheet <name>", "the worksheet to read (default: the first with a header of terms)")
  .addOption(
    new Option("--decimal <mark>", "the decimal mark of a CSV file (default: detected)").choices(["point", "comma"]),
  )
  .option("--encoding <name>", "the encoding of a CSV file, such as shift_jis (default: detected)")
  .option("--quiet", "show no progress")
  .addOption(workersOption())
  .option("--curve-options <text>", 'the options of QMC.CURVE for the file of --rate, such as "date=2025-12-31"')
  .option("--surface-options <text>", 'the options of QMC.SURFACE for the file of --vol, such as "spot=5000"')
  .addHelpText(
    "after",
    "\nThe exit status is 1 if any policy has an error. The others are still valued and written." +
      "\n\nExample:\n  qmc value policies.csv --rate 4% --dividend 1.5% --vol 18% --output values.csv",
  )
  .action(async (path: string, settings: ValueSettings) => {
    // The file libraries are no part of the other commands' start-up.
    const { valueFile } = await import(/* webpackChunkName: "value" */ "./value/run");
    await valueFile(path, settings);
  });
