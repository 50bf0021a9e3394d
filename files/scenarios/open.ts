// Scenario files of any layout, as the paths that a projection needs. docs/scenario-files.md has the rules.
import { SAMPLE_SCENARIOS } from "../../functions/reading/fund-form";
import { InputError, show } from "../../src/errors";
import { mean } from "../../src/math/arrays";
import type { Source } from "../source";
import { indexLevels } from "./fund";
import { inStep } from "./in-step";
import type { Column, FilePath } from "./layout";
import { fileName } from "./names";
import { readingOf, ROLES, type Role } from "./reading";
import { recordAmong } from "./record";
import { checkRequest, type ScenarioRequest } from "./request";
import { fundAmong, seriesIn, yieldAmong, type FileSeries } from "./series";
import { settleForm, settleSteps, settleUnit } from "./settle";
import { decimalYields } from "./yields";

/** Well above 200 years of months. */
const MOST_DATES = 10_000;

/** Time 0 first: levels of a price index, and five-year and three-month half-yearly par yields as decimals. */
export type FileScenario = Partial<Record<Role, Float64Array>>;

export interface ScenarioFiles {
  /** Sentences on what was read as what, and what was not used. */
  readonly reading: readonly string[];
  readonly used: readonly Source[];
  /** The number of the first scenario that is read. */
  readonly first: number;
  /** Where the set's record tells. */
  readonly batches?: number;
  /** Each call starts again. A fault is thrown when its line is reached. */
  scenarios(signal?: AbortSignal): AsyncGenerator<FileScenario>;
  /** How much of the latest call's work is done, from 0 to 1. */
  fraction(): number;
}

function choose(
  offered: readonly FileSeries[],
  sources: readonly Source[],
  request: ScenarioRequest,
): (FileSeries & { role: Role })[] {
  const found = {
    yields: yieldAmong(offered, 5, ROLES.yields),
    shorts: yieldAmong(offered, 0.25, ROLES.shorts),
    index: fundAmong(offered, request),
  };
  const other = offered.find(({ meaning }) => meaning.kind === "yield" || meaning.kind === "unclear yield");
  if (other && !found.yields) {
    throw new InputError(
      `${other.label} looks like a yield, but nothing is named as the five-year yield, so the scenarios' rates would be lost. ` +
        `Name the five-year half-yearly par yield par_5y, and the three-month one par_3m.`,
    );
  }
  const chosen = (Object.keys(ROLES) as Role[]).flatMap((role) => (found[role] ? { ...found[role], role } : []));
  if (chosen.length > 0) return chosen;
  throw new InputError(
    `No index, five-year yield or three-month yield was found in ${sources.slice(0, 5).map(fileName).join(", ") || "the files"}` +
      `${sources.length > 5 ? " or the others" : ""}. Files or columns are matched by name, such as equity, UST_5y and UST_3m.`,
  );
}

/** @param sources may be all the files of a folder */
export async function openScenarioFiles(sources: readonly Source[], request: ScenarioRequest): Promise<ScenarioFiles> {
  checkRequest(request);
  const anyRecord = await recordAmong(sources);
  const offered: FileSeries[] = [];
  for (const source of sources) offered.push(...(await seriesIn(source, anyRecord)));
  const found = choose(offered, sources, request).map((series) => ({ ...series, file: series.layout() }));
  const files = [...new Set(found.map(({ file }) => file))];
  const record = found.find((series) => series.record)?.record;

  /** For each scenario, each series' path and its numbers. */
  async function* read(
    first: number,
    dates: number,
    isPercent: boolean,
    fractions: number[] = [],
  ): AsyncGenerator<[FilePath, number[]][]> {
    const members = files.map((file) => found.filter((series) => series.file === file));
    const readers = files.map((file, each) => {
      const columns = members[each].map(({ at = 0, role }): Column =>
        role === "index" ? { at, isFund: true } : { at, isPercent },
      );
      return file.paths(columns, first, dates, (fraction) => (fractions[each] = fraction));
    });
    for await (const paths of inStep(files, readers)) {
      yield found.map((series) => {
        const each = files.indexOf(series.file);
        return [paths[each], paths[each].values[members[each].indexOf(series)]];
      });
    }
  }

  const samples: [FilePath, number[]][][] = [];
  for await (const each of read(1, MOST_DATES, false)) if (samples.push(each) === SAMPLE_SCENARIOS) break;
  const chosen = found.map((series, at) => ({ ...series, sample: samples.map((each) => each[at][1]) }));
  const start = samples[0][0][0].scenario;
  const { years, first = start, scenarios: count } = request;
  const steps = settleSteps(chosen, request);
  const unit = settleUnit(
    chosen.filter(({ role }) => role !== "index"),
    request,
  );
  const fund = chosen.find(({ role }) => role === "index");
  const form = fund && settleForm(fund, request);

  function checkReach(last: number): void {
    if (first >= start && first + (count ?? 1) - 1 <= last) return;
    const held =
      last === Infinity ? `starts at scenario ${show(start)}` : `has scenarios ${show(start)} to ${show(last)}`;
    const asked = count === undefined ? `those from ${show(first)} on` : `${show(first)} to ${show(first + count - 1)}`;
    throw new InputError(`${found[0].source.name} ${held}, and ${asked} were asked for.`);
  }
  const recordedLast = record && record.first + record.scenarios - 1;
  checkReach(recordedLast ?? Infinity);

  const used = sources.filter(
    (source) => source === record?.source || found.some((series) => series.source === source),
  );
  let fraction = (): number => 0;
  return {
    reading: readingOf(
      { chosen, steps, unit, form, start },
      offered,
      sources.filter((source) => !used.includes(source)),
    ),
    used,
    first,
    batches: record?.batches,
    fraction: () => fraction(),
    async *scenarios(signal) {
      const fractions = files.map(() => 0);
      let [done, last] = [0, samples[0][0][0]];
      fraction = () => (count === undefined ? mean(fractions) : done / count);
      for await (const paths of read(first, steps * years + 1, unit === "percent", fractions)) {
        signal?.throwIfAborted();
        last = paths[0][0];
        if (last.scenario < first) continue;
        const scenario: FileScenario = {};
        paths.forEach(([path, values], at) => {
          const { role, file } = found[at];
          scenario[role] =
            role === "index" ? indexLevels(values, form!, file.hasTimes, path) : decimalYields(values, path);
        });
        done++;
        yield scenario;
        if (done === count) return;
      }
      if (recordedLast !== undefined && last.scenario !== recordedLast) {
        throw new InputError(
          `${files[0].lines.place(last.line)} starts its last scenario, ${show(last.scenario)}, and the set's record ends at ` +
            `${show(recordedLast)}. The file has been cut or changed.`,
        );
      }
      checkReach(last.scenario);
    },
  };
}
