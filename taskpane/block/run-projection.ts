// Projecting a block in the pane.
import { Fingerprint, fingerprintOf } from "../../files/fingerprint";
import { openScenarioFiles } from "../../files/scenarios/open";
import { blobSource } from "../../files/source";
import { projectRows } from "../../functions/calls/block/project-rows";
import { collect, Projected } from "../../functions/calls/block/projected";
import type { ProjectionRequest } from "../../functions/calls/block/projection-request";
import { checkLayout } from "../../functions/calls/block/value-rows";
import { Findings } from "../../functions/reading/policy-table/findings";
import { readingOf } from "../../functions/reading/policy-table/report";
import { show } from "../../src/errors";
import type { Statistic } from "../../src/estimate/error-bars";
import { FLOWS, PROJECTION_OUTPUTS, type Flow, type ProjectionOutput } from "../../src/projection/terms";
import { conditionalTailExpectation } from "../../src/scenarios/tail";
import { labelOf } from "../forms/words";
import type { Host } from "../host";
import type { Progress } from "../parts/job";
import { counted } from "../parts/numbers";
import { toError } from "../parts/use-computed";
import type { Block } from "./block";
import type { Finished } from "./run";
import type { Setup } from "./setup";
import { BLOCK } from "./view-form";

export interface ProjectionRun extends Finished {
  readonly projected: Projected;
  /** How the files of scenarios were read. */
  readonly notes: readonly string[];
  /** The outputs that it has. Without a volatility there are no prices of hedges, and `lacking` says so. */
  readonly outputs: readonly ProjectionOutput[];
  readonly lacking?: string;
  /** For errors. The record of one of our sets wins over the form. */
  readonly batches?: number;
}

function outputsOf(projected: Projected): Pick<ProjectionRun, "outputs" | "lacking"> {
  let lacking: string | undefined;
  const outputs = PROJECTION_OUTPUTS.filter((output) => {
    try {
      return output === "account" || output === "inForce" || projected.column(output).length > 0;
    } catch (error) {
      lacking = toError(error).message;
      return false;
    }
  });
  return { outputs, lacking };
}

/** @param chosen the files of the user's own scenarios */
export async function runProjection(
  { engine }: Host,
  block: Block,
  setup: Setup,
  chosen: readonly File[],
  { signal, report }: Progress,
): Promise<ProjectionRun> {
  const { model, horizon: years, scenarios, first, fund, fundHolds, yieldUnits, fileSteps } = block.values;
  const empty = Object.entries({ model, horizon: years, rate: block.layout.standing.rate }).find(
    ([, value]) => value === undefined,
  );
  if (empty) throw new Error(`${labelOf(BLOCK, empty[0])} is empty. Fill it in.`);
  const extract = await block.open(signal);
  checkLayout(extract.layout);
  const remedy = (option: string, choices?: string): string =>
    `fill in "${labelOf(BLOCK, option === "stepsPerYear" ? "fileSteps" : option)}"${choices ? ` with ${choices}` : ""}`;
  const stepsPerYear = fileSteps && (Number(fileSteps) as 1 | 12);
  const files =
    model === "given" && chosen.length > 0
      ? await openScenarioFiles(chosen.map(blobSource), {
          years,
          first,
          scenarios,
          fund,
          fundHolds,
          yieldUnits,
          stepsPerYear,
          remedy,
        })
      : undefined;
  const reader = await extract.survey((count, fraction) => report(`Looking through row ${show(count)}`, fraction));
  report("Reading the policies", 0);
  const findings = new Findings();
  const progress = (done: number): void =>
    report(`Projected ${counted(Math.floor(done), "scenario")}`, scenarios ? done / scenarios : files?.fraction());
  const options = { method: block.method, signal, progress, files };
  const projected = await collect(
    projectRows(engine, extract, reader, findings, block.request as ProjectionRequest, options),
    years,
    scenarios,
  );

  const { outputs, lacking } = outputsOf(projected);
  const results = new Fingerprint();
  for (const output of outputs)
    if (output !== "account" && output !== "inForce") results.addNumbers(Float64Array.from(projected.column(output)));
  const fingerprints: [string, string][] = [["extract", await block.policies.fingerprint(signal)]];
  report("Taking the files' fingerprints");
  for (const source of files?.used ?? []) fingerprints.push([source.name, await fingerprintOf(source, signal)]);
  return {
    block,
    setup,
    projected,
    outputs,
    lacking,
    batches: files?.batches ?? block.values.batches,
    notes: files?.reading ?? [],
    reading: readingOf(extract, reader, findings),
    policies: findings.policies,
    failures: findings.failures,
    fingerprints: [...fingerprints, ["results", results.text()]],
  };
}

/** The New York 7 are no sample, so they have no CTE and no error. */
export function tailOf(
  { block: { values }, batches }: ProjectionRun,
  column: readonly number[],
  level: number,
): Statistic | undefined {
  return values.model === "new-york" ? undefined : conditionalTailExpectation(column, level, { batches });
}

export const flowsOf = ({ outputs }: ProjectionRun): Flow[] => FLOWS.filter((flow) => outputs.includes(flow));

export const LEVELS = [0.7, 0.9, 0.98];
export const cteName = (level: number): string => `CTE${Math.round(100 * level)}`;
