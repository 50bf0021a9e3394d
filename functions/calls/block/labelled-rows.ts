// A row of results for each policy, beside its labels, for a file or a sheet of their own.
import type { PolicyOutcome } from "../../../src/annuities/block/without-paths";
import type { Cell } from "../../reading/cells";
import type { ResultName } from "../../reading/fields/block";
import type { Layout } from "../../reading/policy-table/layout";
import type { FileCell, FileRow } from "../../reading/row-source";
import { matchWord } from "../../reading/words";
import { resultOf } from "./value-rows";

export function labelledHeader({ header, labels }: Layout, results: readonly ResultName[]): string[] {
  const own = [...results, "error"];
  const names = labels
    .map((column) => String(header[column]))
    .map((name) => (matchWord(name, own) ? `input ${name}` : name));
  return [...(names.length > 0 ? names : ["policy"]), ...own];
}

/** @param place the policy's, from 0. It stands for the labels where there are none. */
export function labelsOf({ labels }: Layout, row: FileRow, place: number): FileCell[] {
  return labels.length > 0 ? labels.map((column) => row[column] ?? "") : [place + 1];
}

/** The results, row after row. Those of a row in error, and an error bar that does not exist, are infinite. */
export function outcomeNumbers(outcomes: readonly PolicyOutcome[], results: readonly ResultName[]): Float64Array {
  return Float64Array.from(
    outcomes.flatMap((outcome) =>
      results.map((name) => ("error" in outcome ? undefined : resultOf(outcome, name)) ?? Infinity),
    ),
  );
}

/** One row's results, then its message. @param missing stands for an error bar that does not exist */
export function resultCells<Missing>(
  numbers: Float64Array,
  row: number,
  width: number,
  message: string | undefined,
  missing: Missing,
): (Cell | Missing)[] {
  const own = Array.from(numbers.subarray(row * width, (row + 1) * width), (value) =>
    message ? "" : value === Infinity ? missing : value,
  );
  return [...own, message ?? ""];
}
