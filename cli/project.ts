import { Command } from "commander";
import type { ProjectSettings } from "./block/project-inputs";
import { A_CURVE, another, withBlockFlags } from "./block-flags";

const command = new Command("project")
  .description("project an in-force extract through a scenario set, as QMC.EIAPROJECT does a table")
  .argument("[policies]", "a CSV or xlsx file with a row a policy")
  .argument("[model]", "a model of qmc scenarios; given, for the scenarios of --files; or new-york")
  .option("--curve <rate>", `today's rates: one, such as 4%, ${A_CURVE}`)
  .option("--scenarios <count>", "how many scenarios (default: all that are given)")
  .option("--first <number>", "the first scenario, for running a set in slices (default: 1)")
  .option("--years <years>", "the term of the projection")
  .option("--out <folder>", "where to write; it is made if need be")
  .option(
    "--outputs <names>",
    "what to write, such as reserve,benefits,claims,account, or all (default: reserve,net)",
    another,
  )
  .option("--no-header", "leave out each file's header row, so that slices can be joined end to end")
  .option("--skip-errors", "leave out the rows that cannot be projected")
  .option("--files <path...>", "your own scenarios: files, or their folder")
  .option("--fund <name>", "which of the files' funds is the index")
  .option("--fund-holds <form>", "what its figures are: levels, factors or returns")
  .option("--yield-units <unit>", "what the files' yields are: decimal or percent")
  .option("--steps-per-year <count>", "the files' dates a year: 1 or 12");

export const projectCommand = withBlockFlags(command)
  .addHelpText(
    "after",
    "\n--options also takes those of a scenario set and of a projection.\n\nExample:\n" +
      "  qmc project extract.csv airg --plans plans.csv --index-history spx.csv --curve treasury.csv \\\n" +
      '    --vol 18% --options "equity=rsln; batches=16; budget=3%" --scenarios 1024 --years 30 --out run',
  )
  .action(async (policies: string | undefined, model: string | undefined, settings: ProjectSettings) => {
    // The file libraries are no part of the other commands' start-up.
    const { projectFile } = await import(/* webpackChunkName: "project" */ "./block/project");
    await projectFile({ ...settings, policies, model });
  });
