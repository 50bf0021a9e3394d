// qmc project: an extract and scenarios in, and out a folder with a file for each output and a record of the run.
import { mkdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { Fingerprint } from "../../files/fingerprint";
import type { ScenarioFiles } from "../../files/scenarios/open";
import { CHECK_THAT } from "../../files/scenarios/reading";
import { projectRows } from "../../functions/calls/block/project-rows";
import type { ProjectionRequest } from "../../functions/calls/block/projection-request";
import { checkLayout } from "../../functions/calls/block/value-rows";
import { Findings } from "../../functions/reading/policy-table/findings";
import { readingOf, type ReadingLine } from "../../functions/reading/policy-table/report";
import { checkWhole } from "../../src/checks";
import { createNodeEngine } from "../../src/engine/node-engine";
import { InputError, show } from "../../src/errors";
import { MOST_PROJECTED_YEARS } from "../../src/projection/terms";
import { conditionalTailExpectation } from "../../src/scenarios/tail";
import { startProgress } from "../progress";
import { writeTogether } from "../scenario-files";
import { checkOutputs } from "./outputs";
import { openFiles, requestOf, type ProjectSettings } from "./project-inputs";
import { outputsIn, projectionFiles, scenarioLines } from "./projection-files";
import { filesIn, fingerprints, storedRecord, type RunRecord } from "./record";
import { conclude, earlierRun, openPolicies, say, showReading, survey } from "./run";
import { summaryOf } from "./summary";

const RECORD = "record.json";
const LEVEL = 0.7;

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
