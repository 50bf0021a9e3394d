// The block that QMC.SURFACE gives and `vol` takes. Its corner says what it is, so nothing in it is guessed.
import { InputError, show } from "../../../src/errors";
import { STRIKE_BASES, type Surface } from "../../../src/market/surface";
import { isText, quote, type Cell, type Range } from "../cells";
import { hasUnit, isMoney, numberIn } from "../numbers";
import { labelledTenor } from "../tenors";
import { matchWord } from "../words";
import { assemble } from "./assemble";
import { compacted } from "./compacted";
import { isAtTheMoney, isGap } from "./figures";
import { checkNotDeltas } from "./meaning";
import { volatilityIn } from "./quotes";

const CORNERS = { spot: "surface", forward: "forward surface" };

function baseIn(corner: Cell): Surface["strikesOf"] {
  return isText(corner) ? STRIKE_BASES.find((base) => matchWord(corner, [CORNERS[base]])) : undefined;
}

export function isBlock(range: Range): boolean {
  const corner = range.find((row) => row.some(Boolean))?.find(Boolean);
  return corner !== undefined && baseIn(corner) !== undefined;
}

export function blockOf({ strikes, strikesOf = "spot", tenors, vols }: Surface): Cell[][] {
  return [
    [CORNERS[strikesOf], ...strikes],
    ...tenors.map((tenor, row) => [tenor, ...vols[row].map((vol) => vol || "")]),
  ];
}

const SHAPE = "A surface has shares such as 0.9 across, and years down. QMC.SURFACE reads other tables.";

function edgeOf(
  name: string,
  kind: string,
  cells: readonly Cell[],
  read: (cell: Cell) => number | undefined,
): number[] {
  const seen = new Set<number>();
  return cells.map((cell) => {
    const value = read(cell);
    if (!value || value < 0) throw new InputError(`${name} has quotes at the ${kind} ${quote(cell)}. ${SHAPE}`);
    if (seen.has(value)) throw new InputError(`${name} has the ${kind} ${show(value)} twice. Give each once.`);
    seen.add(value);
    return value;
  });
}

const nearTheMoney = (values: readonly number[]): number => values.filter((value) => Math.abs(value - 1) < 0.24).length;

/** A block may be typed the wrong way round, or in days, and would still be valid. */
function checkEdges(name: string, strikes: readonly number[], tenors: readonly number[]): void {
  const areStrikesDown = nearTheMoney(tenors) >= 3 && tenors.every((tenor) => Math.abs(tenor - 1) <= 0.5);
  if (areStrikesDown && strikes.length > 1 && nearTheMoney(strikes) <= 1) {
    throw new InputError(`${name} seems to have its strikes down the side. ${SHAPE}`);
  }
  const longest = tenors.reduce((most, tenor) => Math.max(most, tenor), 0);
  if (longest > 200 || (longest > 50 && tenors.every((tenor) => tenor >= 7))) {
    throw new InputError(`${name} has a tenor of ${show(longest)}, which seems to be days or a date. ${SHAPE}`);
  }
}

export function readBlock(range: Range, name: string): Surface {
  const [[corner, ...heads], ...below] = compacted(range, name);
  const base = baseIn(corner);
  if (!base) throw new InputError(`${name} has the word surface, but not in its corner. ${SHAPE}`);
  const rows = below.filter((row) => !row.slice(1).every(isGap));
  const columns = heads.flatMap((_, at) => (rows.every((row) => isGap(row[at + 1])) ? [] : at + 1));
  if (rows.length === 0) throw new InputError(`${name} has no quotes. Give the whole surface, as in A1# or A1:H9.`);
  const across = columns.map((column) => heads[column - 1]);
  checkNotDeltas(across);
  const strikes = edgeOf(name, "strike", across, (cell) => {
    if (isAtTheMoney(cell)) return matchWord(String(cell), ["atm"]) ? 1 : undefined;
    return isMoney(cell) ? undefined : numberIn(cell, `A strike of ${name}`);
  });
  const tenors = edgeOf(
    name,
    "tenor",
    rows.map(([cell]) => cell),
    (cell) => labelledTenor(cell) ?? (hasUnit(cell) ? undefined : numberIn(cell, `A tenor of ${name}`)),
  );
  checkEdges(name, strikes, tenors);
  const points = rows.flatMap((cells, row) =>
    columns.flatMap((column, at) => {
      const place = { tenor: tenors[row], strike: strikes[at] };
      return isGap(cells[column]) ? [] : { ...place, vol: volatilityIn(cells[column], place) };
    }),
  );
  return assemble(name, points, base);
}
