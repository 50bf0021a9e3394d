// qmc value: a file of policies in, a row of results for each out.
import { once } from "node:events";
import { stat } from "node:fs/promises";
import { openTable } from "../../files/open-table";
import { csvChunks, xlsxChunks, type ResultCell } from "../../files/result-files";
import type { FileRow, ReadSettings } from "../../files/table-file";
import { noErrorBar } from "../../functions/calls/outputs";
import { valueRows } from "../../functions/calls/value-rows";
import { RESULT_NAMES } from "../../functions/reading/policy-table/rows";
import { matchWord } from "../../functions/reading/words";
import type { PolicyOutcome } from "../../src/annuities/block/without-paths";
import { createNodeEngine } from "../../src/engine/node-engine";
import { InputError, show } from "../../src/errors";
import { inOrder } from "../../src/runtime/runner";
import { fileSource, flagRemedy } from "../file-source";
import { formatTable } from "../format-table";
import { writeWhole } from "../output-file";
import { startProgress } from "../progress";
import { readAssumptions, type AssumptionSettings } from "./assumptions";
import { isHeader, openPolicies } from "./policy-file";

export interface ValueSettings extends AssumptionSettings, ReadSettings {
  readonly output?: string;
  readonly quiet?: boolean;
  readonly workers?: number;
}

const RESULT_HEADER = [...RESULT_NAMES, "error"];

function resultCells(outcome: PolicyOutcome): ResultCell[] {
  if ("error" in outcome) return ["", "", "", "", "", outcome.error];
  return [outcome.price, outcome.contract, outcome.standardError ?? noErrorBar(), outcome.delta, outcome.vega, ""];
}

async function write(stretches: AsyncIterable<ResultCell[][]>, output: string | undefined): Promise<void> {
  if (output) return writeWhole(output, /\.xlsx$/i.test(output) ? xlsxChunks(stretches) : csvChunks(stretches));
  for await (const chunk of csvChunks(stretches)) if (!process.stdout.write(chunk)) await once(process.stdout, "drain");
}

async function checkDistinct(path: string, output: string | undefined): Promise<void> {
  const existing = output && (await stat(output, { bigint: true }).catch(() => undefined));
  const input = await stat(path, { bigint: true });
  if (existing && existing.ino === input.ino && existing.dev === input.dev) {
    throw new InputError(`--output is the file of policies itself, which would be lost. Give another name.`);
  }
}

export async function valueFile(path: string, settings: ValueSettings): Promise<void> {
  const say = (message: string): void => console.error(formatTable([[`qmc: ${message}`]]));
  const assumptions = await readAssumptions(settings);
  const file = await openTable(await fileSource(path), { ...settings, remedy: flagRemedy }, isHeader);
  await checkDistinct(path, settings.output);
  const looking = startProgress("rows looked through", { quiet: settings.quiet });
  const { header, labels, stretches, read, totals } = await openPolicies(
    path,
    file,
    assumptions,
    looking.update,
  ).finally(looking.finish);
  const names = labels.map((column) => String(header[column]).trim());
  if (file.notice) say(file.notice);
  if (!settings.quiet && names.length > 0) say(`Copied as labels, not read as terms: ${names.join(", ")}.`);

  const engine = createNodeEngine({ workers: settings.workers });
  const progress = startProgress("policies", { quiet: settings.quiet });
  let [count, failures] = [0, 0];
  async function* results(): AsyncGenerator<ResultCell[][]> {
    const own = names.map((name) => (matchWord(name, RESULT_HEADER) ? `input ${name}` : name));
    yield [[...(own.length > 0 ? own : ["policy"]), ...RESULT_HEADER]];
    const value = async ([rows, fraction]: [FileRow[], number]): Promise<[FileRow[], number, PolicyOutcome[]]> => [
      rows,
      fraction,
      await valueRows(engine, rows, read, { method: assumptions.method }),
    ];
    for await (const [rows, fraction, outcomes] of inOrder(stretches(), value, 1 + Math.ceil(engine.width / 4))) {
      failures += outcomes.filter((outcome) => "error" in outcome).length;
      yield rows.map((row, at) => [
        ...(labels.length > 0 ? labels.map((column) => row[column] ?? "") : [count + at + 1]),
        ...resultCells(outcomes[at]),
      ]);
      progress.update((count += rows.length), fraction);
    }
  }
  try {
    await write(results(), settings.output);
  } finally {
    progress.finish();
    engine.close();
  }
  if (totals() > 0 && !settings.quiet)
    say(`Rows of totals, which are no policies and were left out: ${show(totals())}.`);
  if (failures > 0) process.exitCode = 1;
  const problems = failures > 0 ? ` The error column says why ${show(failures)} could not be.` : "";
  if (failures > 0 || !settings.quiet) say(`Valued ${show(count - failures)} of ${show(count)} policies.${problems}`);
}
