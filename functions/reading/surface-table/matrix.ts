// Finds a table with strikes one way and tenors the other, among titles, notes and further headers.
import { InputError } from "../../../src/errors";
import { isBlank, isText, quote, type Cell, type Range } from "../cells";
import { dateIn, isDateHeading } from "../dates";
import { isFigure, isGap, isWords } from "./figures";
import { axisOf, isHarmless, namesMarket, namesPrice, onlyText, unknownLine } from "./headings";
import { checkMeaning, checkNotDeltas, checkNotSigned } from "./meaning";
import { axisAcross, otherAxis } from "./orientation";
import { MOST_TITLE_ROWS, textOf } from "./titles";
import type { Axis, Line, SurfaceChoices, SurfaceTable } from "./table";

type Row = readonly Cell[];

function refuse(range: Range): never {
  const texts = range
    .slice(0, MOST_TITLE_ROWS)
    .flat()
    .filter(isText)
    .map((cell) => textOf([cell]));
  checkMeaning(texts);
  if (range[0].length === 1 && texts.some((text) => text.split(/[,;\s]+/).filter(isFigure).length > 2)) {
    throw new InputError("The table has whole lines in single cells. Split them with Data, Text to Columns.");
  }
  const month = texts.find((text) => /^\p{L}{3,9}[\s'-]*(20)?\d\d$/u.test(text) && dateIn(`1 ${text}`));
  if (month) {
    throw new InputError(`The table has the expiry ${quote(month)}, which has no day. Write it as in 2026-03-20.`);
  }
  throw new InputError(
    "The table has no header of strikes or tenors, with the other down its side. Select it whole, with only words in its " +
      'corner and strikes written as in 90% or 4500. For one row a quote, head the columns "Expiry", "Strike" and "Vol".',
  );
}

const figuresIn = (row: Row): number => row.filter(isFigure).length;

/** A title has its figures singly, each after its name. */
const hasRun = (row: Row): boolean => row.some((cell, column) => isFigure(cell) && isFigure(row[column + 1] ?? 0));

function headerOf(range: Range): number {
  let header = range.slice(0, MOST_TITLE_ROWS).findIndex(hasRun);
  if (header < 0) refuse(range);
  const edge = range[0].findIndex((_, column) => range.slice(header).some((row) => isFigure(row[column])));
  // A row with a figure at its edge is one of quotes, so the header has a lone figure, or ones that are not understood.
  if (isFigure(range[header][edge])) return header > 0 && figuresIn(range[header - 1]) > 0 ? header - 1 : refuse(range);
  const givesWay = (row: Row, next: Row | undefined): boolean =>
    next !== undefined &&
    hasRun(next) &&
    !isFigure(next[edge]) &&
    (figuresIn(next) > figuresIn(row) + 1 || (namesMarket(textOf(row.filter(isWords))) && isWords(next[edge])));
  while (givesWay(range[header], range[header + 1])) header++;
  return header;
}

/** One of several lines along an edge must say that it belongs there, or have no heading and then agree with the rest. */
function checkBelongs(lines: readonly Line[], axis: Axis): void {
  const fits = ({ heading }: Line): boolean =>
    heading === "" || axisOf(heading) === axis || (axis === "tenors" && isDateHeading(heading));
  const stray = lines.length > 1 && lines.find((line) => !fits(line));
  if (stray) throw unknownLine(stray);
}

/** Between two strikes, "Spot" or "Forward" heads the quotes at the money, and not prices to pass over. */
function checkUnbroken(edge: Row): void {
  const price = edge.find((cell) => isWords(cell) && namesPrice(cell));
  if (!price) return;
  throw new InputError(`The table has ${quote(price)} among its strikes or tenors. Write it as 100%, or leave it out.`);
}

/** What the headings put across: one that spans the header, or else the corner, which heads the edge beneath it. */
function headedAcross(spanning: Row, down: readonly Line[]): Axis | undefined {
  const named = down.map(({ heading }) => axisOf(heading) ?? (/surface$/i.test(heading) ? "tenors" : undefined));
  const downward = named.find((axis) => axis);
  return axisOf(textOf(spanning.filter(isWords))) ?? (downward && otherAxis(downward));
}

export function findMatrix(range: Range, choices: SurfaceChoices): SurfaceTable {
  const header = headerOf(range);
  const heads = range[header];
  const below = range.slice(header + 1);
  const first = heads.findIndex(isFigure);
  const everyColumn = heads.map((_, column) => column);
  const columnOf = (column: number, rows: Range): Line => ({
    heading: textOf([heads[column]]),
    cells: rows.map((row) => row[column]),
  });

  const labelled = everyColumn.filter((column) => column < first && below.some((row) => isFigure(row[column])));
  const telling = labelled.filter((column) => !isHarmless(columnOf(column, below)));
  const edges = telling.length > 0 ? telling : labelled.slice(0, 1);
  const hasLabel = (row: Row): boolean => edges.some((column) => isFigure(row[column]));
  const isQuoted = (row: Row): boolean => row.some((cell, column) => column >= first && !isGap(cell));
  const rows = below.filter((row) => hasLabel(row) && isQuoted(row));
  const columns = everyColumn.filter((column) => isFigure(heads[column]) && rows.some((row) => !isGap(row[column])));
  checkNotDeltas(heads.slice(first).filter((cell) => !isBlank(cell)));
  checkNotSigned(heads.slice(first));
  if (columns.length === 0) refuse(range);

  const rowOf = (row: Row): Line => ({
    heading: textOf(row.slice(0, first).filter(isText)),
    cells: columns.map((column) => row[column]),
  });
  const unlabelled = below.filter((row) => !hasLabel(row));
  const hasFigures = (row: Row): boolean => row.slice(first).some(isFigure);
  const subheaders = below.slice(0, below.findIndex(hasLabel)).filter(hasFigures).map(rowOf);
  const across = [{ ...rowOf(heads), heading: "" }, ...subheaders.filter((line) => !isHarmless(line))];
  const down = edges.map((column) => columnOf(column, rows));
  const others = [
    ...subheaders.filter((line) => isHarmless(line)),
    ...unlabelled.filter(hasFigures).slice(subheaders.length).map(rowOf),
    ...everyColumn
      .filter((column) => !edges.includes(column) && !isFigure(heads[column]))
      .map((column) => columnOf(column, rows)),
  ];
  const strays = others.filter((line) => !isHarmless(line));
  const wordy = [...range.slice(0, header), ...unlabelled.filter((row) => !hasFigures(row))];
  const notes = [...wordy.map(textOf), ...strays.flatMap((line) => onlyText(line) ?? [])];
  checkMeaning([...notes, ...[...across, ...down].map(({ heading }) => heading)]);
  for (const column of edges)
    checkNotDeltas(columnOf(column, below.filter(isQuoted)).cells.filter((cell) => !isBlank(cell)));
  checkNotSigned(down.flatMap(({ cells }) => cells));
  const stray = strays.find((line) => !onlyText(line));
  if (stray) {
    checkNotDeltas([stray.heading]);
    throw unknownLine(stray);
  }
  const unheaded = rows.find((row) => edges.some((column) => isBlank(row[column])));
  if (unheaded) {
    throw new InputError(
      `The table's row of ${quote(unheaded.find(isFigure)!)} has a blank among its tenors or strikes. Fill it in.`,
    );
  }

  checkUnbroken(heads.slice(columns[0], columns.at(-1)));
  checkUnbroken(below.slice(below.indexOf(rows[0]), below.indexOf(rows.at(-1)!)).map((row) => row[edges[0]]));

  const axis = axisAcross(across, down, headedAcross(range[header - 1]?.slice(first) ?? [], down), choices);
  if (axis === "tenors" && isDateHeading(down[0].heading)) {
    throw new InputError("The table has dates down and tenors across, which is a curve's history and has no strikes.");
  }
  checkBelongs(across, axis);
  checkBelongs(down, otherAxis(axis));
  // A lone corner may speak of either edge, or of both.
  const isShared = down.length === 1;
  const side = isShared ? [{ ...down[0], heading: "" }] : down;
  const entries = rows.flatMap((cells, row) =>
    columns.flatMap((place, column) => {
      const [tenor, strike] = axis === "strikes" ? [row, column] : [column, row];
      return isGap(cells[place]) ? [] : { cell: cells[place], tenor, strike };
    }),
  );
  const [tenors, strikes] = axis === "strikes" ? [side, across] : [across, side];
  return { tenors, strikes, entries, others, notes: isShared ? [down[0].heading, ...notes] : notes };
}
