// A block's reading in a few sentences, for standard error.
import { LABEL } from "../../functions/reading/policy-table/column-map";
import { GIVEN, JOINED, rowsCounted, type ReadingLine } from "../../functions/reading/policy-table/report";
import { show } from "../../src/errors";

/** Of the messages of rows in error. The output and the record have the rest. */
const MOST_ERRORS = 5;

const inRows = (rows: number): string => `${show(rows)} ${rows === 1 ? "row" : "rows"}`;

function sentence(opening: string, lines: readonly ReadingLine[], part: (line: ReadingLine) => string): string[] {
  return lines.length > 0 ? [`${opening}: ${lines.map(part).join(", ")}.`] : [];
}

const asTerm = ({ name, reading, note }: ReadingLine): string =>
  `${name === reading ? name : `${name} as ${reading}`}${note ? ` (${note})` : ""}`;

export function summaryOf(lines: readonly ReadingLine[], verb: "Valued" | "Projected", isQuiet = false): string[] {
  const of = (kind: ReadingLine["kind"], isLabel?: boolean): ReadingLine[] =>
    lines.filter((line) => line.kind === kind && (isLabel === undefined || (line.reading === LABEL) === isLabel));
  const [policies, failures, totals] = (["policies", "errors", "totals"] as const).map((name) =>
    rowsCounted(lines, name),
  );
  const reading = [
    ...sentence("Read as terms", of("column", false), asTerm),
    ...sentence(
      `${verb === "Valued" ? "Copied as labels" : "Labels"}, not read as terms`,
      of("column", true),
      ({ name }) => name,
    ),
    ...sentence(
      "Plans joined on",
      of("plans", true).filter(({ note }) => note === JOINED),
      ({ name }) => name,
    ),
    ...sentence("Read from the plans", of("plans", false), asTerm),
    ...sentence(
      "Ignored in the plans",
      of("plans", true).filter(({ note }) => note !== JOINED),
      ({ name }) => name,
    ),
    ...sentence(
      "Given for every policy",
      of("option"),
      ({ name, reading, note }) => `${name}${reading === GIVEN ? "" : ` = ${reading}`}${note ? ` (${note})` : ""}`,
    ),
    ...sentence(
      "Left at their defaults",
      of("default"),
      ({ name, reading, rows }) => `${name} = ${reading}${rows ? ` (${inRows(rows)})` : ""}`,
    ),
    ...(totals > 0 ? [`Rows of totals, which are no policies and were left out: ${show(totals)}.`] : []),
  ];
  const errors = of("error");
  const problems =
    failures > 0
      ? ` ${show(failures)} could not be${errors.length > MOST_ERRORS ? `, and those are the commonest ${MOST_ERRORS} reasons` : ""}.`
      : "";
  return [
    ...(isQuiet ? [] : reading),
    ...of("doubt").map(({ reading, rows = policies }) => `Doubt in ${inRows(rows)}: ${reading}`),
    ...errors.slice(0, MOST_ERRORS).map(({ reading, rows }) => `Error in ${inRows(rows!)}: ${reading}`),
    ...(isQuiet && failures === 0
      ? []
      : [`${verb} ${show(policies - failures)} of ${show(policies)} policies.${problems}`]),
  ];
}
