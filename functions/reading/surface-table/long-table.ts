// Finds a table with a row for each quote, such as an option chain.
import { InputError } from "../../../src/errors";
import { isBlank, isText, quote, type Cell, type Range } from "../cells";
import { isMissing } from "../curve-table/table";
import { isDateHeading } from "../dates";
import { wordsOf } from "../words";
import { isFigure, isGap } from "./figures";
import { axisOf, isHarmless, namesVolatility, onlyText, unknownLine } from "./headings";
import { checkMeaning, isDelta } from "./meaning";
import type { Line, QuoteKind, SurfaceTable } from "./table";
import { MOST_TITLE_ROWS, textOf } from "./titles";

const KINDS = new Map<string, QuoteKind>([
  ...["c", "call", "calls", "civ"].map((word) => [word, { type: "call" }] as const),
  ...["p", "put", "puts", "piv"].map((word) => [word, { type: "put" }] as const),
  ...["ask", "offer"].map((word) => [word, { side: "ask" }] as const),
  ["bid", { side: "bid" }],
  ["mid", { side: "mid" }],
]);

/** What a cell of one such word says. */
const kindNamed = (cell: Cell): QuoteKind | undefined => KINDS.get(String(cell).trim().toLowerCase());

const kindIn = (heading: string): QuoteKind => Object.assign({}, ...wordsOf(heading).map((word) => KINDS.get(word)));

function isHeader(row: readonly Cell[]): boolean {
  const headings = row.filter((cell) => !isBlank(cell)).map((cell) => textOf([cell]));
  const hasQuotes = headings.some((heading) => namesVolatility(heading) || kindIn(heading).side);
  const hasStrikes = headings.some((heading) => axisOf(heading) === "strikes");
  const hasTenors = headings.length > 2 && headings.some((heading) => axisOf(heading) === "tenors");
  return headings.length > 1 && hasStrikes && (hasQuotes || hasTenors) && !row.some(isFigure);
}

/** Bid, Ask and Mid alone head prices, unless a title says otherwise. Beside "IV", "Vol" is the volume. */
function quoteLines(lines: readonly Line[], titles: readonly string[]): { quotes: Line[]; volumes: Line[] } {
  const named = lines.filter(({ heading }) => namesVolatility(heading) && !axisOf(heading));
  const isShort = ({ heading, cells }: Line): boolean =>
    /^vol\.?$/i.test(heading) && cells.every((cell) => isMissing(cell) || /^[\d,]+$/.test(String(cell)));
  const hasImplied = named.some(({ heading }) => /^i|\biv\b/i.test(heading) && !kindIn(heading).side);
  const volumes = hasImplied ? named.filter(isShort) : [];
  if (named.length > 0) return { quotes: named.filter((line) => !volumes.includes(line)), volumes };
  const sides = lines.filter(({ heading }) => kindNamed(heading));
  if (sides.length > 0 && titles.some(namesVolatility) && !titles.some((title) => /\d\s*%/.test(title))) {
    return { quotes: sides, volumes };
  }
  throw new InputError(
    'The table has a column of strikes, and none headed as implied volatilities. Head that "Vol", or "Bid vol" and ' +
      '"Ask vol". Prices are not read: QMC.IMPLIEDVOL turns them into volatilities.',
  );
}

/** Undefined for a table of another layout. */
export function findLongTable(range: Range): SurfaceTable | undefined {
  const header = range.slice(0, MOST_TITLE_ROWS).findIndex(isHeader);
  if (header < 0) return undefined;
  const heads = range[header];
  const isRow = (row: readonly Cell[]): boolean => row.some(isFigure);
  const below = range.slice(header + 1);
  const rows = below.filter(isRow);
  const columnsOf = (some: Range): Line[] =>
    heads.map((cell, column) => ({ heading: textOf([cell]), cells: some.map((row) => row[column]) }));
  // The first of two rows of headings may span a matrix.
  const spanned = rows[0]?.filter((cell, column) => isFigure(cell) && isBlank(heads[column])) ?? [];
  if (rows.length === 0 || (spanned.length > 0 && !isFigure(rows[0][0]))) return undefined;

  const titles = range.slice(0, header).map(textOf);
  const whole = columnsOf(rows);
  const found = quoteLines(whole, titles);
  const [quoted, volumes] = [found.quotes, found.volumes].map((some) => some.map((line) => whole.indexOf(line)));
  const filled = rows.filter((row) => quoted.some((column) => !isGap(row[column])));
  if (filled.length === 0) throw new InputError(`The table has no quotes under ${quote(heads[quoted[0]])}.`);
  const lines = columnsOf(filled);
  const rest = lines.filter((_, column) => !quoted.includes(column) && !volumes.includes(column));
  const kinds = rest.filter(
    ({ cells }) => cells.some(kindNamed) && cells.every((cell) => isBlank(cell) || kindNamed(cell)),
  );
  const others = rest.filter((line) => !kinds.includes(line) && isHarmless(line, true));
  const telling = rest.filter((line) => !kinds.includes(line) && !others.includes(line));
  const strikes = telling.filter(({ heading }) => axisOf(heading) === "strikes");
  const tenors = telling.filter(({ heading }) => axisOf(heading) === "tenors" || isDateHeading(heading));
  const strays = telling.filter((line) => !strikes.includes(line) && !tenors.includes(line));
  const notes = [
    ...titles,
    ...below.filter((row) => !isRow(row) && row.join() !== heads.join()).map(textOf),
    ...strays.flatMap((line) => onlyText(line) ?? []),
    ...quoted.map((column) => lines[column].heading),
  ];
  checkMeaning([
    ...notes,
    ...strikes.flatMap(({ heading, cells }) => [heading, ...cells.filter(isText).filter(isDelta)]),
  ]);
  const stray = strays.find((line) => !onlyText(line));
  if (stray) throw unknownLine(stray);
  if (tenors.length === 0 || strikes.length === 0) {
    const missing = tenors.length === 0 ? 'tenors. Add one, headed "Expiry"' : 'strikes. Add one, headed "Strike"';
    throw new InputError(`The table has a row for each quote, and no column of ${missing}.`);
  }

  // A chain has its calls and its puts side by side, each under or after that word.
  const groups = heads.map(
    (cell, column) => kindNamed(cell)?.type ?? kindNamed(range[header - 1]?.[column] ?? 0)?.type,
  );
  const entries = quoted.flatMap((column) => {
    const grouped = groups.slice(0, column + 1).filter(Boolean);
    const own: QuoteKind = { type: grouped.at(-1), ...kindIn(lines[column].heading) };
    return lines[column].cells.flatMap((cell, row) => {
      const kind: QuoteKind = Object.assign({}, own, ...kinds.map(({ cells }) => kindNamed(cells[row])));
      return isGap(cell) ? [] : { ...kind, cell, tenor: row, strike: row };
    });
  });
  return { tenors, strikes, entries, notes, others };
}
