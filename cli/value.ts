import { Command } from "commander";
import type { ValueSettings } from "./block/value";
import { A_CURVE, another, withBlockFlags } from "./block-flags";

const command = new Command("value")
  .description("value an in-force extract of indexed annuities, as QMC.EIABLOCK does a table")
  .argument("[policies]", "a CSV or xlsx file with a row a policy")
  .option("--rate <rate>", `the risk-free rate, such as 4%, ${A_CURVE}`);

export const valueCommand = withBlockFlags(command)
  .option("-o, --output <file>", "a CSV or xlsx file for the results (default: CSV on standard output)")
  .option("--results <names>", "the results to give, such as price,delta,gamma,rho,theta,interim", another)
  .option("--by <headers>", "give totals by these labels, or by all, in place of a row a policy", another)
  .option("--totals <file>", "write the totals here, and a row a policy to the output as well")
  .option("--record <file>", "where to keep the run's record (default: beside the output)")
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
