import { COMBINATIONS, MOST_ASSETS } from "../../src/options/basket";
import { pricing } from "../calls/pricing";
import { isBlank, isSingle, type Cell, type Range } from "../reading/cells";
import {
  boolean,
  cellsInLine,
  keepingZeros,
  list,
  number,
  optional,
  rangeField,
  word,
  type Field,
} from "../reading/fields/kinds";
import { rate, type, years } from "../reading/fields/market";
import { NO_SKEW, withoutSkew } from "../reading/fields/skew";
import { toNumber } from "../reading/numbers";
import { isHeading } from "../reading/words";

/** A 0 at the end of a list may be a value or an empty cell, which only the number of spots can tell. */
interface Entries {
  readonly values: readonly number[];
  /** With the zeros at the end. */
  readonly cells: number;
}

function eachAsset(help: string): Field<number | Entries> {
  return rangeField("list", `${help} One number for all, or a row or column with one each.`, (range, name) => {
    if (isSingle(range)) return toNumber(range[0][0], name);
    const values = list("").read(range, name);
    return { values, cells: range.length * range[0].length - (cellsInLine(range, name).length - values.length) };
  });
}

function fitted(entries: number | Entries, assets: number): number | readonly number[] {
  if (typeof entries === "number") return entries;
  const { values, cells } = entries;
  return Array.from({ length: Math.max(values.length, Math.min(cells, assets)) }, (_, asset) => values[asset] ?? 0);
}

function withoutLabels(range: Range): Range {
  const isLabels = (cells: readonly Cell[]): boolean =>
    cells.some(isHeading) && cells.every((cell) => isHeading(cell) || isBlank(cell));
  const rows = isLabels(range[0]) ? range.slice(1) : range;
  return isLabels(rows.map((row) => row[0])) ? rows.map((row) => row.slice(1)) : rows;
}

const correlation: Field<number | number[][]> = {
  ...rangeField(
    "table",
    "One correlation for every pair of assets, or their matrix. One triangle of it is enough.",
    (range, name) => {
      if (isSingle(range)) return toNumber(range[0][0], name);
      return withoutLabels(range).map((row, i) =>
        row.map((cell, j) => toNumber(cell, `${name} in row ${i + 1}, column ${j + 1}`)),
      );
    },
  ),
  isGrid: (range) => range.length === 1 || range[0].length === 1,
  keepsZeros: true,
};

/** Without the blank rows and columns beyond the last asset. */
function fittedMatrix(matrix: number | number[][], assets: number): number | number[][] {
  if (typeof matrix === "number") return matrix;
  const isBlankBeyond = matrix.every((row, i) => row.every((entry, j) => entry === 0 || (i < assets && j < assets)));
  return isBlankBeyond ? matrix.slice(0, assets).map((row) => row.slice(0, assets)) : matrix;
}

export const basket = pricing(
  {
    name: "BASKET",
    category: "Options",
    summary:
      "Prices an option on a weighted sum of several assets, or on their product, the best or the worst of them.",
    details: `It takes up to ${MOST_ASSETS} assets. Delta, gamma and vega give a row, with one value an asset.`,
    example: '=QMC.BASKET("call", {100, 80, 120}, {0.5, 0.3, 0.2}, 100, 5%, 2%, {0.25, 0.2, 0.4}, 0.3, 2)',
    arguments: {
      type,
      spots: list("Today's price of each asset, in a row or a column."),
      weights: eachAsset("The quantity of each asset, of either sign."),
      strike: keepingZeros(number("The strike, of either sign.")),
      rate,
      dividends: withoutSkew(eachAsset("Dividend yields, continuously compounded."), NO_SKEW.dividends),
      vols: withoutSkew(eachAsset("Volatilities."), NO_SKEW.assets),
      correlation,
      years,
    },
    options: {
      combine: optional(
        word(
          "The sum of weight × price, the product of price ^ weight, or the highest or lowest weight × price.",
          COMBINATIONS,
        ),
        "sum",
      ),
      repair: optional(
        boolean("Whether an impossible correlation matrix is replaced by the nearest valid one."),
        false,
      ),
    },
  },
  (terms) => {
    const assets = terms.spots.length;
    const [weights, dividends, vols] = [terms.weights, terms.dividends, terms.vols].map((entries) =>
      fitted(entries, assets),
    );
    return {
      product: "basket",
      ...terms,
      weights,
      dividends,
      vols,
      correlation: fittedMatrix(terms.correlation, assets),
    };
  },
);
