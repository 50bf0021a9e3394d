import { Command, Option } from "commander";
import type { ValueSettings } from "./block/value";
import { workersOption } from "./workers";

const A_CURVE = "or a CSV or xlsx file of a curve";

const another = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export const valueCommand = new Command("value")
  .description("value an in-force extract of indexed annuities, as QMC.EIABLOCK does a table")
  .argument("[policies]", "a CSV or xlsx file with a row a policy")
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
  .option("--quiet", "say only what is in doubt or in error")
  .addOption(workersOption())
  .option("--curve-options <text>", 'the options of QMC.CURVE for the file of --rate, such as "date=2025-12-31"')
  .option("--surface-options <text>", 'the options of QMC.SURFACE for the file of --vol, such as "spot=5000"')
  .option("--plans <file>", "a table of terms by plan, joined on the codes that it shares with the policies")
  .option("--columns <file>", "rows of a header, the term that it holds or the word label, and perhaps its unit")
  .option("--valuation-date <date>", "today, such as 2025-12-31, where the policies have no column for it")
  .option("--index-history <file>", "the index's dates and closes")
  .option("--mortality-table <file...>", "a table by age as CSV, xlsx or XTbML, or one for each sex")
  .option("--improvement <scale...>", "one yearly rate, or the files of a scale")
  .option("--results <names>", "the results to give, such as price,delta,gamma,rho,theta,interim", another)
  .option("--by <headers>", "give totals by these labels, or by all, in place of a row a policy", another)
  .option("--totals <file>", "write the totals here, and a row a policy to the output as well")
  .option("--show <what>", "reading says how the file would be read, and values nothing")
  .option("--record <file>", "where to keep the run's record (default: beside the output)")
  .option("--from <record>", "run a record again, and say whether its results are the same")
  .addHelpText(
    "after",
    "\nThe exit status is 1 if any policy has an error. The others are still valued and written." +
      "\n\nExample:\n  qmc value extract.csv --plans plans.csv --index-history spx.csv \\" +
      "\n    --rate treasury.csv --dividend 1.5% --vol surface.csv --output values.csv",
  )
  .action(async (policies: string | undefined, settings: ValueSettings) => {
    // The file libraries are no part of the other commands' start-up.
    const { valueFile } = await import(/* webpackChunkName: "value" */ "./block/value");
    await valueFile({ ...settings, policies });
  });
