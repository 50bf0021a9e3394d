// Valuing a block in the pane. Only the numbers are kept, and the labels are read again when they are written.
import { Fingerprint } from "../../files/fingerprint";
import { labelledHeader, labelsOf, outcomeNumbers, resultCells } from "../../functions/calls/block/labelled-rows";
import { Totals } from "../../functions/calls/block/totals";
import { checkLayout, valueRows } from "../../functions/calls/block/value-rows";
import { Findings } from "../../functions/reading/policy-table/findings";
import { readingOf, type ReadingLine } from "../../functions/reading/policy-table/report";
import { labelText, type FileCell } from "../../functions/reading/row-source";
import { show } from "../../src/errors";
import type { Host } from "../host";
import type { Progress } from "../parts/job";
import { counted } from "../parts/numbers";
import type { Block } from "./block";
import type { Setup } from "./setup";

/** Of the rows in error. The written results have them all. */
const MOST_LISTED = 50;

/** What a valuation and a projection both leave for their record. */
export interface Finished {
  readonly block: Block;
  readonly setup: Setup;
  readonly reading: readonly ReadingLine[];
  readonly policies: number;
  readonly failures: number;
  /** Of the extract, of any files of scenarios, and of the results. */
  readonly fingerprints: readonly (readonly [name: string, sha256: string])[];
}

export interface Run extends Finished {
  /** With a header. An error bar that does not exist is undefined. */
  readonly whole: (FileCell | undefined)[][];
  readonly groups?: (FileCell | undefined)[][];
  /** The first few, each with its place among the policies and its first labels. */
  readonly errors: readonly { place: number; labels: string; message: string }[];
  /** Each policy's labels, results and message, under a header. */
  rows(signal: AbortSignal): AsyncGenerator<(FileCell | undefined)[][]>;
}

export async function runBlock(
  { engine }: Host,
  block: Block,
  setup: Setup,
  { signal, report }: Progress,
): Promise<Run> {
  const { results, by } = block.request;
  const extract = await block.open(signal);
  const { layout } = extract;
  checkLayout(layout);
  const [whole, groups] = [
    new Totals([], layout, results),
    by.length > 0 ? new Totals(by, layout, results) : undefined,
  ];
  const reader = await extract.survey((count, fraction) => report(`Looking through row ${show(count)}`, fraction));

  const [findings, fingerprint] = [new Findings(), new Fingerprint()];
  const kept: { numbers: Float64Array; messages: Map<number, string> }[] = [];
  const errors: Run["errors"][number][] = [];
  report("Valuing the first policies", 0);
  for await (const valued of valueRows(engine, extract, reader, findings, { results, method: block.method, signal })) {
    const { rows, outcomes, fraction } = valued;
    const numbers = outcomeNumbers(outcomes, results);
    const messages = new Map(outcomes.flatMap((outcome, at) => ("error" in outcome ? [[at, outcome.error]] : [])));
    for (const [at, message] of [...messages].slice(0, MOST_LISTED - errors.length)) {
      const labels = layout.labels.slice(0, 2).map((column) => labelText(rows[at][column]));
      errors.push({
        place: findings.policies - rows.length + at + 1,
        labels: labels.filter(Boolean).join(", "),
        message,
      });
    }
    kept.push({ numbers, messages });
    fingerprint.addNumbers(numbers);
    whole.add(valued);
    groups?.add(valued);
    report(`Valued ${counted(findings.policies, "row")}`, fraction);
  }

  async function* rows(until: AbortSignal): AsyncGenerator<(FileCell | undefined)[][]> {
    yield [labelledHeader(layout, results)];
    let [stretch, place] = [0, 0];
    for await (const [each] of (await block.open(until)).stretches()) {
      const { numbers, messages } = kept[stretch++];
      yield each.map((row, at) => [
        ...labelsOf(layout, row, place++),
        ...resultCells(numbers, at, results.length, messages.get(at), undefined),
      ]);
    }
  }
  return {
    block,
    setup,
    whole: [...whole.rows(undefined)],
    groups: groups && [...groups.rows(undefined)],
    reading: readingOf(extract, reader, findings),
    policies: findings.policies,
    failures: findings.failures,
    errors,
    fingerprints: [
      ["extract", await block.policies.fingerprint(signal)],
      ["results", fingerprint.text()],
    ],
    rows,
  };
}
