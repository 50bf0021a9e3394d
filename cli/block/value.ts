// qmc value: an extract in, and out a row of results for each policy or each group, with a record of the run.
import { dirname, resolve } from "node:path";
import { Fingerprint } from "../../files/fingerprint";
import type { ResultCell } from "../../files/result-files";
import { labelledHeader, labelsOf, outcomeNumbers, resultCells } from "../../functions/calls/block/labelled-rows";
import { blockRequest, type BlockRequest } from "../../functions/calls/block/request";
import { Totals } from "../../functions/calls/block/totals";
import { checkLayout, valueRows } from "../../functions/calls/block/value-rows";
import { noErrorBar } from "../../functions/calls/outputs";
import { METHOD_OPTION_NAMES } from "../../functions/method-options";
import { annuityOptions } from "../../functions/reading/fields/annuity";
import { blockOptions } from "../../functions/reading/fields/block";
import type { Extract } from "../../functions/reading/policy-table/extract";
import { Findings } from "../../functions/reading/policy-table/findings";
import { readingOf, type ReadingLine } from "../../functions/reading/policy-table/report";
import { createNodeEngine } from "../../src/engine/node-engine";
import type { Method } from "../../src/estimate/method";
import { writeWhole } from "../output-file";
import { startProgress } from "../progress";
import { readAssumptions } from "./assumptions";
import { checkOutputs, inStretches, recordPathOf, writeRows, type OutputSettings } from "./outputs";
import { filesIn, fingerprints, storedRecord, type RunRecord } from "./record";
import { conclude, earlierRun, openPolicies, say, showReading, survey, type CommonSettings } from "./run";
import { summaryOf } from "./summary";

export type ValueSettings = CommonSettings & OutputSettings;

async function value(
  extract: Extract,
  { results, by }: BlockRequest,
  method: Partial<Method>,
  settings: ValueSettings,
): Promise<[RunRecord["results"], ReadingLine[]]> {
  const [{ quiet, output }, { layout }] = [settings, extract];
  checkLayout(layout, "--");
  const totals = by.length > 0 || settings.totals ? new Totals(by, layout, results) : undefined;
  const reader = await survey(extract, settings);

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

export async function valueFile(given: ValueSettings): Promise<void> {
  const earlier = await earlierRun("value", given);
  const settings = { ...given, ...earlier?.settings };
  const { values, method } = await readAssumptions(
    settings,
    { ...annuityOptions, ...blockOptions },
    METHOD_OPTION_NAMES,
  );
  const request = blockRequest(values);
  const extract = await openPolicies(settings, request);
  const inputs = filesIn(settings);
  const own = await recordPathOf(settings);
  // Running a record into its own output leaves the record as it is.
  const path = earlier && own && given.record === undefined && resolve(own) === resolve(given.from!) ? undefined : own;
  await checkOutputs(given.from ? [...inputs, given.from] : inputs, { ...settings, record: path });
  if (request.show === "reading") return showReading(extract, settings, settings.output);

  const files = earlier?.files ?? (await fingerprints(inputs));
  const [results, reading] = await value(extract, request, method, settings);
  const stored = storedRecord("value", { settings, files, results }, path ? dirname(path) : ".");
  if (path) await writeWhole(path, [`${JSON.stringify({ ...stored, reading }, undefined, 2)}\n`]);
  if (!settings.quiet && (path || !earlier)) {
    say(path ? `The record is ${path}.` : `The record, which --record would keep in a file: ${JSON.stringify(stored)}`);
  }
  summaryOf(reading, "Valued", settings.quiet).forEach(say);
  conclude(results, earlier);
}
