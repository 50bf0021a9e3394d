// The options that only a block has.
import { InputError } from "../../../src/errors";
import type { Curve } from "../../../src/market/curve";
import { isBlank, isSingle, quote, withoutBlankRows, type Cell, type Range } from "../cells";
import type { ArgumentReading } from "../curve-table/read";
import { blankAs, optional, rangeField, word, type Field } from "./kinds";

export const RESULTS = ["price", "contract", "stderr", "delta", "gamma", "vega", "rho", "theta", "interim"] as const;
export type ResultName = (typeof RESULTS)[number];
export const USUAL_RESULTS: readonly ResultName[] = ["price", "contract", "stderr", "delta", "vega"];

const filledCells = (range: Range): Cell[] => range.flat().filter((cell) => !isBlank(cell));

function readResults(range: Range, name: string): readonly ResultName[] {
  const words = filledCells(range).flatMap((cell) =>
    String(cell)
      .split(/[\s,;|]+/)
      .filter(Boolean),
  );
  const results = words.map((each) => word("", RESULTS).read([[each]], name));
  const repeated = results.find((result, at) => results.indexOf(result) < at);
  if (repeated) throw new InputError(`${name} has ${quote(repeated)} twice. Give each once.`);
  return results.length > 0 ? results : USUAL_RESULTS;
}

const table = (help: string): Field<Range | undefined> =>
  optional(
    rangeField("table", help, (range) => range),
    undefined,
  );

export const blockOptions = {
  plans: table(
    "A table of terms, joined on the columns of codes that it shares with the policies. * matches any code, and later rows win.",
  ),
  columns: table(
    "Rows of a header, the term that it holds or the word label, and perhaps its unit, such as percent or money.",
  ),
  results: optional(
    rangeField(
      "table",
      "The columns to give, in a range or parted by commas: price, contract, stderr, delta, gamma, vega, rho, theta or interim.",
      readResults,
    ),
    USUAL_RESULTS,
  ),
  by: optional(
    rangeField(
      "table",
      "The headers of the labels to total by, in a range or parted by commas, or all for one total.",
      (range) => filledCells(range).map(String),
    ),
    [] as string[],
  ),
  show: blankAs(
    word(
      "reading values nothing, and says how each column was read, what was left at its default, and what is in doubt.",
      ["values", "reading"],
    ),
    "values",
  ),
};

/** A rate, with the table that it came from, since a published one has a curve for each day. */
export interface PublishedRate {
  readonly curve: Curve;
  readonly table?: Range;
  readonly reading?: ArgumentReading;
}

export function withItsTable(field: Field<Curve>): Field<PublishedRate> {
  const read: Field<PublishedRate>["read"] = (range, name) => ({
    curve: field.read(range, name),
    table: isSingle(range) ? undefined : range,
  });
  return { ...field, omitted: undefined, read };
}

export const policiesField = rangeField(
  "table",
  "A table with a row a policy, under headers that name QMC.EIA's arguments and options. It needs design and years, as columns or from plans.",
  withoutBlankRows,
);
