// The flags by which qmc value and qmc project read an extract.
import { Option, type Command } from "commander";
import { workersOption } from "./workers";

export const A_CURVE = "or a CSV or xlsx file of a curve";

/** For a flag that may be given more than once. */
export const another = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export function withBlockFlags(command: Command): Command {
  return command
    .option("--dividend <yield>", `the dividend yield, ${A_CURVE}`)
    .option("--vol <volatility>", `the volatility, the text of a Heston model, ${A_CURVE} or a surface`)
    .option("--options <text...>", 'options for every policy, such as "lapse=5%; surrenderCharge=8%|6%|4%"')
    .option("--plans <file>", "a table of terms by plan, joined on the codes that it shares with the policies")
    .option("--columns <file>", "rows of a header, the term that it holds or the word label, and perhaps its unit")
    .option("--valuation-date <date>", "today, such as 2025-12-31, where the policies have no column for it")
    .option("--index-history <file>", "the index's dates and closes")
    .option("--mortality-table <file...>", "a table by age as CSV, xlsx or XTbML, or one for each sex")
    .option("--improvement <scale...>", "one yearly rate, or the files of a scale")
    .option("--curve-options <text>", 'the options of QMC.CURVE for the file of rates, such as "date=2025-12-31"')
    .option("--surface-options <text>", 'the options of QMC.SURFACE for the file of --vol, such as "spot=5000"')
    .option("--sheet <name>", "the worksheet of policies (default: the first with a header of terms)")
    .addOption(
      new Option("--decimal <mark>", "the decimal mark of a CSV file (default: detected)").choices(["point", "comma"]),
    )
    .option("--encoding <name>", "the encoding of a CSV file, such as shift_jis (default: detected)")
    .option("--show <what>", "reading says how the file would be read, and works nothing out")
    .option("--from <record>", "run a record again, and say whether its results are the same")
    .option("--quiet", "say only what is in doubt or in error")
    .addOption(workersOption());
}
