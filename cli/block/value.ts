// qmc value: an extract in, and out a row of results for each policy or each group, with a record of the run.
import { dirname, resolve } from "node:path";
import { Fingerprint } from "../../files/fingerprint";
import { openTable } from "../../files/open-table";
import type { ResultCell } from "../../files/result-files";
import { labelledHeader, labelsOf, outcomeNumbers, resultCells } from "../../functions/calls/block/labelled-rows";
import { openBlock } from "../../functions/calls/block/request";
import { Totals } from "../../functions/calls/block/totals";
import { checkLayout, valueRows } from "../../functions/calls/block/value-rows";
import { noErrorBar } from "../../functions/calls/outputs";
import { headerTest, type Extract } from "../../functions/reading/policy-table/extract";
import { Findings } from "../../functions/reading/policy-table/findings";
import { readingCells, readingOf, readOnly, type ReadingLine } from "../../functions/reading/policy-table/report";
import { createNodeEngine } from "../../src/engine/node-engine";
import { InputError } from "../../src/errors";
import { Pacer } from "../../src/runtime/pacer";
import { VERSION } from "../../src/version";
import { fileSource, flagRemedy } from "../file-source";
import { formatTable } from "../format-table";
import { writeWhole } from "../output-file";
import { startProgress } from "../progress";
import { readAssumptions, type Assumptions } from "./assumptions";
import { checkOutputs, inStretches, recordPathOf, writeRows, type OutputSettings } from "./outputs";
import { filesIn, fingerprints, readRecord, RECORDED, storedRecord, type RunRecord, type RunSettings } from "./record";
import { summaryOf } from "./summary";

export interface ValueSettings extends RunSettings, OutputSettings {
  readonly from?: string;
  readonly quiet?: boolean;
  readonly workers?: number;
}

const say = (message: string): void => console.error(formatTable([[`qmc: ${message}`]]));

async function open(settings: ValueSettings, assumptions: Assumptions): Promise<Extract> {
  const path = settings.policies!;
  const file = await openTable(await fileSource(path), { ...settings, remedy: flagRemedy }, headerTest(assumptions));
  return openBlock(path, file, { ...assumptions, doubts: file.notice ? [file.notice] : [] }, { pacer: new Pacer() });
}

async function showReading(extract: Extract, { quiet, output }: ValueSettings): Promise<void> {
  const progress = startProgress("rows", { quiet });
  const lines = await readOnly(extract, progress.update).finally(progress.finish);
  await writeRows(inStretches(readingCells(lines)), output);
  if (lines.some(({ kind }) => kind === "refused" || kind === "error")) process.exitCode = 1;
}

async function value(
  extract: Extract,
  assumptions: Assumptions,
  settings: ValueSettings,
): Promise<[RunRecord["results"], ReadingLine[]]> {
  const [{ quiet, output }, { layout }, { results, by, method }] = [settings, extract, assumptions];
  checkLayout(layout, "--");
  const totals = by.length > 0 || settings.totals ? new Totals(by, layout, results) : undefined;
  const looking = startProgress("rows looked through", { quiet });
  const reader = await extract.survey(looking.update).finally(looking.finish);

  const engine = createNodeEngine({ workers: settings.workers });
  const progress = startProgress("policies", { quiet });
  const [findings, fingerprint, missing] = [new Findings(), new Fingerprint(), noErrorBar()];
  const isByPolicy = !totals || settings.totals !== undefined;
  async function* stretches(): AsyncGenerator<readonly (readonly ResultCell[])[]> {
    if (isByPolicy) yield [labelledHeader(layout, results)];
    for await (const valued of valueRows(engine, extract, reader, findings, { results, method })) {
      const { rows, outcomes, fraction } = valued;
      const first = findings.policies - rows.length;
      const numbers = outcomeNumbers(outcomes, results);
      fingerprint.addNumbers(numbers);
      totals?.add(valued);
      if (isByPolicy)
        yield rows.map((row, at) => [
          ...labelsOf(layout, row, first + at),
          ...resultCells(numbers, at, results.length, (outcomes[at] as { error?: string }).error, missing),
        ]);
      progress.update(findings.policies, fraction);
    }
    if (!isByPolicy) yield* inStretches(totals.rows(missing));
  }
  try {
    await writeRows(stretches(), output);
  } finally {
    progress.finish();
    engine.close();
  }
  if (totals && isByPolicy) await writeRows(inStretches(totals.rows(missing)), settings.totals);
  const { policies, failures: errors } = findings;
  return [{ policies, errors, sha256: fingerprint.text() }, readingOf(extract, reader, findings)];
}

async function earlierRun(given: ValueSettings): Promise<RunRecord | undefined> {
  if (given.from === undefined) {
    if (given.policies === undefined) throw new InputError("Give a file of policies, or a record as --from.");
    return undefined;
  }
  if (RECORDED.some((name) => name in given && given[name as keyof RunSettings] !== undefined)) {
    throw new InputError("--from gives the policies, the market and the options. Leave them out.");
  }
  const record = await readRecord(given.from);
  if (record.version !== VERSION)
    say(`The record is from version ${JSON.stringify(record.version)}, and this is ${VERSION}.`);
  return record;
}

export async function valueFile(given: ValueSettings): Promise<void> {
  const earlier = await earlierRun(given);
  const settings = { ...given, ...earlier?.settings };
  const assumptions = await readAssumptions(settings);
  const extract = await open(settings, assumptions);
  const inputs = filesIn(settings);
  const own = await recordPathOf(settings);
  // Running a record into its own output leaves the record as it is.
  const path = earlier && own && given.record === undefined && resolve(own) === resolve(given.from!) ? undefined : own;
  await checkOutputs(given.from ? [...inputs, given.from] : inputs, { ...settings, record: path });
  if (assumptions.show === "reading") return showReading(extract, settings);

  const files = earlier?.files ?? (await fingerprints(inputs));
  const [results, reading] = await value(extract, assumptions, settings);
  const stored = storedRecord({ settings, files, results }, path ? dirname(path) : ".");
  if (path) await writeWhole(path, [`${JSON.stringify({ ...stored, reading }, undefined, 2)}\n`]);
  if (!settings.quiet && (path || !earlier)) {
    say(path ? `The record is ${path}.` : `The record, which --record would keep in a file: ${JSON.stringify(stored)}`);
  }
  summaryOf(reading, settings.quiet ?? false).forEach(say);
  const isSame = !earlier || earlier.results.sha256 === results.sha256;
  if (earlier)
    say(
      isSame ? "The results are those of the record, digit for digit." : "The results DIFFER from those of the record.",
    );
  if (results.errors > 0 || !isSame) process.exitCode = 1;
}
