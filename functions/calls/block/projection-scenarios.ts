// The scenarios that a request names: a set to generate, ranges, the New York 7, or files.
import { InputError, show } from "../../../src/errors";
import type { Curve } from "../../../src/market/curve";
import { tabulate } from "../../../src/math/arrays";
import type { GivenScenario, ProjectionScenarios } from "../../../src/projection/terms";
import { checkWindow } from "../../../src/scenarios/generate";
import { newYorkSeven } from "../../../src/scenarios/new-york";
import type { PathTable } from "../../reading/fields/paths";
import { checkHoldsLevels } from "../../reading/fund-form";
import { isOwnModel, PATHS, SET_TERMS, type ProjectionRequest, type ProjectionValues } from "./projection-request";

type Paths = Pick<ProjectionValues, (typeof PATHS)[number]>;

/** Already cut to the window that was asked for. */
export interface ScenariosInFiles {
  readonly first: number;
  scenarios(signal?: AbortSignal): AsyncIterable<GivenScenario>;
}

const tablesOf = (paths: Paths): [string, PathTable][] =>
  PATHS.flatMap((name): [string, PathTable][] => (typeof paths[name] === "object" ? [[name, paths[name]]] : []));

/** The engine goes by the count of columns and the order of rows, so a header or a scenario's number must not say otherwise. */
function checkTables(tables: readonly [string, PathTable][], years: number, first: number): void {
  for (const [name, { rows, numbers, stepsPerYear }] of tables) {
    if (name === "indexPaths") checkHoldsLevels(name, rows);
    if (first > 1 && (numbers?.[first - 1] ?? first) !== first) {
      throw new InputError(
        `first counts rows, and ${name} numbers its scenarios otherwise. Select only the rows that you want.`,
      );
    }
    if (stepsPerYear === undefined || rows[0].length === stepsPerYear * years + 1) continue;
    throw new InputError(
      `The header of ${name} ends at year ${show((rows[0].length - 1) / stepsPerYear)}, and years is ${show(years)}. They must agree.`,
    );
  }
  const [one, ...others] = tables.filter(([, { numbers }]) => numbers && numbers.length > 1);
  const other = others.find(([, { numbers }]) =>
    numbers!.some((number, at) => number !== (one[1].numbers![at] ?? number)),
  );
  if (other)
    throw new InputError(`${one[0]} and ${other[0]} have different scenario numbers. Give the same scenarios in both.`);
}

function* rowsOf(
  { indexPaths, yieldPaths, shortPaths }: Paths,
  first: number,
  count: number,
  years: number,
): Generator<GivenScenario> {
  const rowOf = (paths: PathTable | number | undefined, at: number): number[] | undefined =>
    typeof paths === "number" ? tabulate(years + 1, () => paths) : paths?.rows[paths.rows.length === 1 ? 0 : at];
  for (let at = first - 1; at < first - 1 + count; at++) {
    const index = typeof indexPaths === "number" ? indexPaths : rowOf(indexPaths, at);
    yield { index, yields: rowOf(yieldPaths, at), shorts: rowOf(shortPaths, at) };
  }
}

/** Scenarios from files, with the growth that the user gives where those have no index. */
async function* withGrowth(read: AsyncIterable<GivenScenario>, paths: Paths): AsyncGenerator<GivenScenario> {
  const stray = PATHS.find(
    (name) => paths[name] !== undefined && (name !== "indexPaths" || typeof paths[name] === "object"),
  );
  if (stray) throw new InputError(`${stray} is given beside files of scenarios. Keep one or the other.`);
  for await (const scenario of read) {
    if (scenario.index !== undefined && paths.indexPaths !== undefined)
      throw new InputError("indexPaths is given, and the files have an index too. Keep one.");
    yield { ...scenario, index: scenario.index ?? (paths.indexPaths as number | undefined) };
  }
}

function ownScenarios(values: ProjectionValues, curve: Curve): ProjectionScenarios {
  const { model, horizon: years, first = 1, indexPaths } = values;
  const yieldsAt = (tenor: number): PathTable => ({ rows: newYorkSeven({ curve, tenor, years }) });
  const paths = model === "new-york" ? { indexPaths, yieldPaths: yieldsAt(5), shortPaths: yieldsAt(0.25) } : values;
  const tables = tablesOf(paths);
  checkTables(tables, years, first);
  const most = Math.max(1, ...tables.map(([, { rows }]) => rows.length));
  const scenarios = values.scenarios ?? Math.max(1, most - first + 1);
  checkWindow({ scenarios, first });
  const needed = Math.max(most, first - 1 + scenarios);
  const short = tables.find(([, { rows }]) => rows.length > 1 && rows.length < needed);
  if (!short) return { given: rowsOf(paths, first, scenarios, years), first };
  const [name, { rows }] = short;
  if (model === "new-york" && name !== "indexPaths")
    throw new InputError(`The New York 7 are 7 scenarios, and ${show(needed)} are asked for. Set scenarios to 7.`);
  throw new InputError(
    `${name} has ${show(rows.length)} rows, and ${show(needed)} are needed. Give a row for each scenario, or one for all.`,
  );
}

export function scenariosOf(
  { values }: ProjectionRequest,
  curve: Curve,
  files?: ScenariosInFiles,
  signal?: AbortSignal,
): ProjectionScenarios {
  const { model, scenarios, first } = values;
  if (files && model !== "given")
    throw new InputError(`There are files of scenarios, and model is ${model}. Use given.`);
  if (files) return { given: withGrowth(files.scenarios(signal), values), first: files.first };
  if (isOwnModel(model)) return ownScenarios(values, curve);
  if (scenarios === undefined) throw new InputError("scenarios is missing. Give how many to generate, such as 1,024.");
  const given = SET_TERMS.flatMap((name) => (values[name] === undefined ? [] : [[name, values[name]]]));
  return { set: { model, ...Object.fromEntries(given) }, scenarios, first };
}
