// qmc project: an extract and scenarios in, and out a folder with a file for each output and a record of the run.
import { mkdir, readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { Fingerprint } from "../../files/fingerprint";
import { openScenarioFiles, type ScenarioFiles } from "../../files/scenarios/open";
import { CHECK_THAT } from "../../files/scenarios/reading";
import { projectRows } from "../../functions/calls/block/project-rows";
import { projectionRequest, type ProjectionRequest } from "../../functions/calls/block/projection-request";
import { checkLayout } from "../../functions/calls/block/value-rows";
import { toRange } from "../../functions/reading/cells";
import { annuityOptions } from "../../functions/reading/fields/annuity";
import { blockOptions } from "../../functions/reading/fields/block";
import { word, type Field } from "../../functions/reading/fields/kinds";
import { projectionModel, projectionOptions } from "../../functions/reading/fields/projection";
import * as set from "../../functions/reading/fields/scenario-set";
import { FUND_FORMS } from "../../functions/reading/fund-form";
import { Findings } from "../../functions/reading/policy-table/findings";
import { readingOf, type ReadingLine } from "../../functions/reading/policy-table/report";
import { wordsOf } from "../../functions/reading/words";
import { checkWhole } from "../../src/checks";
import { createNodeEngine } from "../../src/engine/node-engine";
import { InputError, show } from "../../src/errors";
import type { Method } from "../../src/estimate/method";
import { MOST_PROJECTED_YEARS } from "../../src/projection/terms";
import { SCENARIO_METHOD_OPTIONS } from "../../src/scenarios/plan";
import { conditionalTailExpectation } from "../../src/scenarios/tail";
import { fileSource } from "../file-source";
import { startProgress } from "../progress";
import { writeTogether } from "../scenario-files";
import { readAssumptions } from "./assumptions";
import { checkOutputs } from "./outputs";
import { outputsIn, projectionFiles, scenarioLines } from "./projection-files";
import { filesIn, fingerprints, storedRecord, type RunRecord } from "./record";
import { conclude, earlierRun, openPolicies, say, showReading, survey, type CommonSettings } from "./run";
import { summaryOf } from "./summary";

export interface ProjectSettings extends CommonSettings {
  readonly out?: string;
  readonly header?: boolean;
  readonly skipErrors?: boolean;
}

const RECORD = "record.json";
const LEVEL = 0.7;

const { plans, columns, show: showField } = blockOptions;
const OPTIONS = { ...annuityOptions, plans, columns, show: showField, ...projectionOptions };

function flag<Value>(field: Field<Value>, name: string, text: string | undefined): Value | undefined {
  return text === undefined ? undefined : field.read(toRange(text, name), name);
}

async function requestOf(settings: ProjectSettings): Promise<[ProjectionRequest, Partial<Method>]> {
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

async function openFiles(settings: ProjectSettings, { values }: ProjectionRequest): Promise<ScenarioFiles | undefined> {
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

/** A folder holds one run, and none of its files may be an input. */
async function prepareFolder(folder: string, names: readonly string[], inputs: readonly string[]): Promise<void> {
  const earlier = await readFile(join(folder, RECORD), "utf8")
    .then(JSON.parse)
    .catch(() => undefined);
  const left =
    earlier &&
    (earlier.command === "project" && Array.isArray(earlier.written)
      ? earlier.written.find((name: string) => !names.includes(name))
      : RECORD);
  if (left)
    throw new InputError(
      `${folder} holds another run, whose ${JSON.stringify(left)} would be left beside this one, or lost. Use an empty folder.`,
    );
  await mkdir(folder, { recursive: true }).catch((error: Error) => {
    throw new InputError(`--out is ${folder}, which cannot be made a folder: ${error.message}.`);
  });
  for (const name of [...names, RECORD]) await checkOutputs(inputs, { output: join(folder, name) });
}

function tailOf(reserves: readonly number[], { values }: ProjectionRequest, files?: ScenarioFiles): string {
  if (values.model === "new-york") return `The greatest reserve is ${show(Math.max(...reserves))}.`;
  const [first, batches] = [files?.first ?? values.first ?? 1, files?.batches ?? values.batches];
  const { value, halfWidth } = conditionalTailExpectation(reserves, LEVEL, { batches });
  const remedy =
    (batches ?? 1) > 1
      ? "project more scenarios"
      : files?.batches
        ? "generate the set with batches=16"
        : "add batches=16 to --options";
  const error =
    halfWidth === undefined
      ? `. For its error, ${remedy}`
      : `, with a 95% interval of ± ${show(Number(halfWidth.toPrecision(2)))} from ${batches} batches`;
  return `Over scenarios ${show(first)} to ${show(first + reserves.length - 1)}, the reserve's CTE70 is ${show(value)}${error}.`;
}

export async function projectFile(given: ProjectSettings): Promise<void> {
  const earlier = await earlierRun("project", given);
  const skipping = given.skipErrors
    ? { options: [...(earlier?.settings.options ?? given.options ?? []), "skipErrors=true"] }
    : {};
  const asked = { ...given, ...earlier?.settings, ...skipping };
  const [request, method] = await requestOf(asked);
  const extract = await openPolicies(asked, request);
  const scenarioFiles = await openFiles(asked, request);
  const { out, quiet } = asked;
  scenarioFiles?.reading.filter((line) => !quiet || line.includes(CHECK_THAT)).forEach(say);
  if (request.show === "reading") return showReading(extract, asked);
  const header = asked.header !== false && earlier?.header !== false;
  if (out === undefined) throw new InputError("--out is missing. Give a folder for the results.");
  checkLayout(extract.layout);
  const settings = { ...asked, files: scenarioFiles?.used.map(({ name }) => name) };
  const { horizon: years, scenarios, skipErrors } = request.values;
  checkWhole("--years", years, 1, MOST_PROJECTED_YEARS);
  const outputs = outputsIn(settings.outputs);
  const files = projectionFiles(outputs, years);
  const [names, inputs] = [files.map(({ name }) => name), filesIn(settings)];
  await prepareFolder(out, names, inputs);
  const hashes = earlier?.files ?? (await fingerprints(inputs));
  const reader = await survey(extract, settings);

  const engine = createNodeEngine({ workers: settings.workers });
  const progress = startProgress("scenarios", { quiet });
  // One for each file, so that how the engine cuts the scenarios into pieces does not enter.
  const [findings, digests, reserves] = [new Findings(), files.map(() => new Fingerprint()), [] as number[]];
  let [results, reading]: [RunRecord["results"]?, ReadingLine[]?] = [];
  async function* pieces(): AsyncGenerator<[number, string]> {
    const update = (done: number): void =>
      progress.update(Math.floor(done), scenarios ? done / scenarios : scenarioFiles?.fraction());
    if (header) yield* files.map((file, at): [number, string] => [at, file.header]);
    for await (const chunk of projectRows(engine, extract, reader, findings, request, {
      method,
      progress: update,
      files: scenarioFiles,
    })) {
      for (const [at, file] of files.entries()) {
        const lines = scenarioLines(chunk, file.values(chunk));
        digests[at].add(lines);
        yield [at, lines];
      }
      if (outputs.includes("reserve")) for (const reserve of chunk.reserve()) reserves.push(reserve);
    }
    const whole = new Fingerprint();
    for (const digest of digests) whole.add(digest.text());
    results = { policies: findings.policies, errors: findings.failures, sha256: whole.text() };
    reading = readingOf(extract, reader, findings);
    const record = {
      ...storedRecord("project", { settings, files: hashes, results }, out!),
      written: names,
      header,
      scenarios: scenarioFiles?.reading,
      reading,
    };
    yield [files.length, `${JSON.stringify(record, undefined, 2)}\n`];
  }
  try {
    await writeTogether(
      [...names, RECORD].map((name) => join(out, name)),
      pieces(),
    );
  } finally {
    progress.finish();
    engine.close();
  }
  summaryOf(reading!, "Projected", quiet).forEach(say);
  if (!quiet)
    say(
      `Wrote ${[...names, RECORD].join(", ")} to ${out}.${reserves.length > 0 ? ` ${tailOf(reserves, request, scenarioFiles)}` : ""}`,
    );
  conclude(results!, earlier, skipErrors);
}
