// The steps that a run of qmc value and one of qmc project have in common.
import { openTable } from "../../files/open-table";
import { openBlock, type BlockRequest } from "../../functions/calls/block/request";
import { headerTest, type Extract, type PolicyReader } from "../../functions/reading/policy-table/extract";
import { readingCells, readOnly } from "../../functions/reading/policy-table/report";
import { InputError } from "../../src/errors";
import { Pacer } from "../../src/runtime/pacer";
import { VERSION } from "../../src/version";
import { fileSource, flagRemedy } from "../file-source";
import { formatTable } from "../format-table";
import { startProgress } from "../progress";
import { inStretches, writeRows } from "./outputs";
import { readRecord, RECORDED, type RecordedCommand, type RunRecord, type RunSettings } from "./record";

export interface CommonSettings extends RunSettings {
  readonly from?: string;
  readonly quiet?: boolean;
  readonly workers?: number;
}

export const say = (message: string): void => console.error(formatTable([[`qmc: ${message}`]]));

export async function openPolicies(settings: RunSettings, request: BlockRequest): Promise<Extract> {
  const path = settings.policies!;
  const file = await openTable(await fileSource(path), { ...settings, remedy: flagRemedy }, headerTest(request));
  return openBlock(path, file, { ...request, doubts: file.notice ? [file.notice] : [] }, { pacer: new Pacer() });
}

export async function showReading(extract: Extract, { quiet }: CommonSettings, output?: string): Promise<void> {
  const progress = startProgress("rows", { quiet });
  const lines = await readOnly(extract, progress.update).finally(progress.finish);
  await writeRows(inStretches(readingCells(lines)), output);
  if (lines.some(({ kind }) => kind === "refused" || kind === "error")) process.exitCode = 1;
}

export function survey(extract: Extract, { quiet }: CommonSettings): Promise<PolicyReader> {
  const looking = startProgress("rows looked through", { quiet });
  return extract.survey(looking.update).finally(looking.finish);
}

export async function earlierRun(command: RecordedCommand, given: CommonSettings): Promise<RunRecord | undefined> {
  if (given.from === undefined) {
    if (given.policies === undefined) throw new InputError("Give a file of policies, or a record as --from.");
    return undefined;
  }
  if (RECORDED.some((name) => name in given && given[name as keyof RunSettings] !== undefined)) {
    throw new InputError("--from gives the policies, the market and the options. Leave them out.");
  }
  const record = await readRecord(command, given.from);
  if (record.version !== VERSION)
    say(`The record is from version ${JSON.stringify(record.version)}, and this is ${VERSION}.`);
  return record;
}

/** Says whether a run that was repeated gave what it did before. The exit status is 1 if not, or if a row had an error. */
export function conclude(results: RunRecord["results"], earlier: RunRecord | undefined, isErrorExpected = false): void {
  const isSame = !earlier || earlier.results.sha256 === results.sha256;
  if (earlier)
    say(
      isSame ? "The results are those of the record, digit for digit." : "The results DIFFER from those of the record.",
    );
  if ((results.errors > 0 && !isErrorExpected) || !isSame) process.exitCode = 1;
}
