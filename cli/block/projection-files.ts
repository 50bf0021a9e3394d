// A projection's outputs as CSV text. Numbers read back exactly.
import { word } from "../../functions/reading/fields/kinds";
import { InputError } from "../../src/errors";
import { tabulate } from "../../src/math/arrays";
import type { ProjectedScenarios } from "../../src/projection/results";
import { FLOWS, PROJECTION_OUTPUTS, type Flow, type ProjectionOutput } from "../../src/projection/terms";

export interface ProjectionFile {
  readonly name: string;
  readonly header: string;
  /** Scenario after scenario. */
  values(chunk: ProjectedScenarios): Float64Array;
}

const isFlow = (output: string): output is Flow => (FLOWS as readonly string[]).includes(output);

export function outputsIn(texts: readonly string[] = ["reserve,net"]): ProjectionOutput[] {
  const field = word("", [...PROJECTION_OUTPUTS, "all"]);
  const words = texts
    .flatMap((text) => text.split(/[\s,;|]+/).filter(Boolean))
    .map((each) => field.read([[each]], "--outputs"));
  if (words.length === 0) throw new InputError("--outputs is empty. Give some, such as reserve,net.");
  return PROJECTION_OUTPUTS.filter((output) => words.includes(output) || words.includes("all"));
}

/** A file for each output, and one of the flows' present values. */
export function projectionFiles(outputs: readonly ProjectionOutput[], years: number): ProjectionFile[] {
  const fileOf = (
    name: string,
    columns: readonly (string | number)[],
    values: ProjectionFile["values"],
  ): ProjectionFile => ({
    name: `${name}.csv`,
    header: `scenario,${columns.join()}\n`,
    values,
  });
  const flows = outputs.filter(isFlow);
  function present(chunk: ProjectedScenarios): Float64Array {
    const columns = flows.map((flow) => chunk.present(flow));
    return Float64Array.from(
      { length: chunk.scenarios * flows.length },
      (_, at) => columns[at % flows.length][Math.floor(at / flows.length)],
    );
  }
  const dates = tabulate(years + 1, (year) => year);
  return [
    ...outputs.map((output) =>
      output === "reserve"
        ? fileOf(output, [output], (chunk) => chunk.reserve())
        : fileOf(output, dates, (chunk) => chunk.byYear(output)),
    ),
    ...(flows.length > 0 ? [fileOf("present", flows, present)] : []),
  ];
}

export function scenarioLines({ first, scenarios }: ProjectedScenarios, values: Float64Array): string {
  const width = values.length / scenarios;
  return tabulate(
    scenarios,
    (row) => `${first + row},${values.subarray(row * width, (row + 1) * width).join()}\n`,
  ).join("");
}
