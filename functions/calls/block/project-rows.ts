// An extract's rows, projected through scenarios.
import type { Engine } from "../../../src/engine/engine";
import { InputError, show } from "../../../src/errors";
import type { Heston } from "../../../src/models/heston/parameters";
import { isSurface } from "../../../src/models/table";
import { projectBlock, type ProjectionOptions } from "../../../src/projection/project";
import type { ProjectedScenarios } from "../../../src/projection/results";
import type { ProjectedPolicy } from "../../../src/projection/terms";
import type { Extract, PolicyReader } from "../../reading/policy-table/extract";
import { Findings } from "../../reading/policy-table/findings";
import { labelText, type FileRow } from "../../reading/row-source";
import { basisOf, type ProjectionRequest } from "./projection-request";
import { scenariosOf, type ScenariosInFiles } from "./projection-scenarios";

export interface ProjectRowOptions extends Omit<ProjectionOptions, "onError"> {
  /** The scenarios of files, with the model `given`. */
  readonly files?: ScenariosInFiles;
  /** Where a row is in the user's range, from 1. Without it, a row is named by its place among the policies. */
  rowNumber?(row: FileRow): number;
}

/** A bad row is an error for the whole projection, unless the request says to skip it. The findings count it either way. */
export function projectRows(
  engine: Engine,
  extract: Extract,
  { read }: PolicyReader,
  findings: Findings,
  request: ProjectionRequest,
  { files, rowNumber, ...options }: ProjectRowOptions,
): AsyncGenerator<ProjectedScenarios> {
  const { labels, standing } = extract.layout;
  const curve = standing.rate!;
  /** Of each policy that the engine was given. */
  const names: string[] = [];
  function fail(name: string, message: string): void {
    findings.fail(message);
    if (!request.values.skipErrors)
      throw new InputError(`${name} cannot be projected. ${message} To leave such rows out, add skipErrors=true.`);
  }

  /** A surface quotes only today's options, so the hedges to come are priced under the Heston model that fits it. */
  async function fittedModel(): Promise<Heston | undefined> {
    const { vol: surface, dividend = 0 } = standing;
    if (!isSurface(surface)) return undefined;
    return (await engine.calibrate({ model: "heston", surface, rate: curve, dividend }, options)).heston;
  }

  async function* policies(): AsyncGenerator<ProjectedPolicy> {
    const heston = await fittedModel();
    for await (const [rows] of extract.stretches()) {
      for (const row of rows) {
        const place = ++findings.policies;
        const label = labels.length > 0 ? labelText(row[labels[0]]).slice(0, 40) : "";
        const name = `${rowNumber ? `Row ${show(rowNumber(row))} of policies` : `Policy row ${show(place)}`}${label && ` (${label})`}`;
        let policy: ProjectedPolicy | undefined;
        try {
          policy = read(row, findings);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          fail(name, error.message);
          continue;
        }
        if (!request.values.skipErrors) names.push(name);
        yield heston && policy.vol === standing.vol ? { ...policy, vol: heston } : policy;
      }
    }
  }

  const onError = (place: number, message: string): void => fail(names[place], message);
  return projectBlock(engine, policies(), basisOf(request, curve), scenariosOf(request, curve, files, options.signal), {
    ...options,
    onError,
  });
}
