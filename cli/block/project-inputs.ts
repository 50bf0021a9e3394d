// What the flags of qmc project ask for, and the files of scenarios that they name.
import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { openScenarioFiles, type ScenarioFiles } from "../../files/scenarios/open";
import { projectionRequest, type ProjectionRequest } from "../../functions/calls/block/projection-request";
import { toRange } from "../../functions/reading/cells";
import { annuityOptions } from "../../functions/reading/fields/annuity";
import { blockOptions } from "../../functions/reading/fields/block";
import { word, type Field } from "../../functions/reading/fields/kinds";
import { projectionModel, projectionOptions } from "../../functions/reading/fields/projection";
import * as set from "../../functions/reading/fields/scenario-set";
import { FUND_FORMS } from "../../functions/reading/fund-form";
import { wordsOf } from "../../functions/reading/words";
import { InputError } from "../../src/errors";
import type { Method } from "../../src/estimate/method";
import { SCENARIO_METHOD_OPTIONS } from "../../src/scenarios/plan";
import { fileSource } from "../file-source";
import { readAssumptions } from "./assumptions";
import type { CommonSettings } from "./run";

export interface ProjectSettings extends CommonSettings {
  readonly out?: string;
  readonly header?: boolean;
  readonly skipErrors?: boolean;
}

const { plans, columns, show: showField } = blockOptions;
const OPTIONS = { ...annuityOptions, plans, columns, show: showField, ...projectionOptions };

function flag<Value>(field: Field<Value>, name: string, text: string | undefined): Value | undefined {
  return text === undefined ? undefined : field.read(toRange(text, name), name);
}

export async function requestOf(settings: ProjectSettings): Promise<[ProjectionRequest, Partial<Method>]> {
  const missing = (["curve", "years"] as const).find((name) => settings[name] === undefined);
  if (missing) throw new InputError(`--${missing} is missing. See qmc project --help.`);
  const model = flag(projectionModel, "model", settings.model ?? (settings.files && "given"));
  if (!model) throw new InputError("The model is missing, after the file of policies. See qmc project --help.");
  const { values, method } = await readAssumptions(
    { ...settings, rate: settings.curve },
    OPTIONS,
    SCENARIO_METHOD_OPTIONS,
    "--curve",
  );
  const first = flag(set.first, "--first", settings.first);
  const window = {
    scenarios: flag(set.scenarios, "--scenarios", settings.scenarios),
    ...(first !== undefined && { first }),
  };
  return [
    projectionRequest({ ...values, ...window, model, horizon: flag(set.years, "--years", settings.years)! }),
    method,
  ];
}

async function filesUnder(path: string): Promise<string[]> {
  if (!(await stat(path).catch(() => undefined))?.isDirectory()) return [path];
  const entries = await readdir(path, { withFileTypes: true });
  return entries
    .flatMap((entry) => (entry.isDirectory() || entry.name.startsWith(".") ? [] : join(path, entry.name)))
    .sort();
}

export async function openFiles(
  settings: ProjectSettings,
  { values }: ProjectionRequest,
): Promise<ScenarioFiles | undefined> {
  const { files, fund, fundHolds, yieldUnits, stepsPerYear } = settings;
  if (!files) {
    if (fund ?? fundHolds ?? yieldUnits ?? stepsPerYear)
      throw new InputError(
        "--fund, --fund-holds, --yield-units and --steps-per-year describe --files, and there are none.",
      );
    return undefined;
  }
  const paths = (await Promise.all(files.map(filesUnder))).flat();
  const steps = flag(word("", ["1", "12"]), "--steps-per-year", stepsPerYear);
  return openScenarioFiles(await Promise.all(paths.map(fileSource)), {
    years: values.horizon,
    first: values.first,
    scenarios: values.scenarios,
    fund,
    fundHolds: flag(word("", FUND_FORMS), "--fund-holds", fundHolds),
    yieldUnits: flag(word("", ["decimal", "percent"]), "--yield-units", yieldUnits),
    stepsPerYear: steps && (Number(steps) as 1 | 12),
    remedy: (option, choices) => `give --${wordsOf(option).join("-")}${choices ? ` ${choices}` : ""}`,
  });
}
