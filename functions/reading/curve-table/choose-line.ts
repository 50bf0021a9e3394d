// Picks the one curve that is wanted among a table's.
import { InputError, listed, show } from "../../../src/errors";
import { isoDate } from "../../../src/market/days";
import { quote, type Cell } from "../cells";
import { dateIn, type WrittenDate } from "../dates";
import { numberIn } from "../numbers";
import { isHeading, matchWord } from "../words";
import { rowsOfDate } from "./choose-date";
import { isMissing, OptionNeeded, type CurveChoices, type CurveTable, type Line } from "./table";

function namesOf(lines: readonly Line[]): string {
  const names = lines.slice(0, 6).map(({ labels }, index) => labels.find(isHeading) ?? index + 1);
  return listed([...names.map((name) => String(name).trim().slice(0, 24)), ...(lines.length > 6 ? ["another"] : [])]);
}

function lineNamed(lines: readonly Line[], column: Cell): Line {
  // EIOPA's sheets have small numbers among their headings, so a curve's number comes first.
  const numbered = lines[(numberIn(column, "column") ?? 0) - 1];
  if (numbered) return numbered;
  const named = lines.filter(({ labels }) => matchWord(String(column), labels.map(String)));
  if (named.length > 1)
    throw new InputError(`column is ${quote(column)}, which heads several curves. Give its number.`);
  if (named.length === 1) return named[0];
  throw new InputError(`column is ${quote(column)}, and the table has no such curve. Use ${namesOf(lines)}.`);
}

function dateOf({ labels }: Line): WrittenDate | undefined {
  return labels.map(dateIn).find((date) => date);
}

function lineAskedFor(all: readonly Line[], { date, dateOrder, column }: CurveChoices): Line {
  const lines = column === undefined ? all : [lineNamed(all, column)];
  if (lines.length === 1 && date === undefined) return lines[0];
  const dates = lines.map(dateOf);
  if (!dates.some((each) => each)) {
    if (date !== undefined) throw new InputError(`date is ${quote(date)}, and the table has no dates. Leave it out.`);
    throw new OptionNeeded(`The table has ${show(lines.length)} curves.`, `column= with ${namesOf(lines)}`);
  }
  // A row of averages, or the header again, is no day's curve. Anything else without a date could be the latest.
  const undated = lines.find(
    (line, index) => !dates[index] && !line.labels.some((cell) => isHeading(cell) && !/\d/.test(String(cell))),
  );
  if (undated) {
    throw new InputError(
      `The table has rates dated ${quote(undated.labels[0] ?? 0)}, which is not a date. Correct it.`,
    );
  }
  const dated = lines.filter((_, index) => dates[index]);
  const [line, ...others] = rowsOfDate(
    dates.filter((each) => each !== undefined),
    date,
    dateOrder,
  ).map((row) => dated[row]);
  if (others.every(({ cells }) => cells.join() === line.cells.join())) return line;
  throw new InputError(
    `The table has different rates for one date, ${quote(line.labels[0])}. Keep one, or add column.`,
  );
}

const quotesIn = ({ cells }: Line): number => cells.filter((cell) => !isMissing(cell)).length;

/** A day whose quotes are still coming in would be read as a flat curve. */
function checkFilled({ lines, tenors, isLabelled }: CurveTable, line: Line): void {
  const at = lines.indexOf(line);
  const beside = dateOf(line) ? [lines[at - 1], lines[at + 1]].filter((other) => other && dateOf(other)) : [];
  const fuller = beside.find((other) => quotesIn(other) >= 2 * quotesIn(line));
  const isLone = isLabelled && quotesIn(line) === 1 && tenors.length > 2;
  if (!fuller && !isLone) return;
  const dayOf = (each: Line): string => {
    const label = each.labels.find(dateIn)!;
    return typeof label === "number" ? isoDate(dateIn(label)!["month-first"]!) : String(label).trim();
  };
  const problem = `The table has ${quotesIn(line)} of its ${tenors.length} quotes${dateOf(line) ? ` on ${dayOf(line)}` : ""}, which is no curve.`;
  throw fuller
    ? new OptionNeeded(problem, `date=${dayOf(fuller)} for the day beside it`)
    : new InputError(`${problem} Fill them in.`);
}

export function chooseLine(table: CurveTable, choices: CurveChoices): Line {
  const line = lineAskedFor(table.lines, choices);
  checkFilled(table, line);
  return line;
}
