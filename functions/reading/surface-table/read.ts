// The one reader of tables of implied volatilities: for QMC.SURFACE and for the command line.
import { checkPositive } from "../../../src/checks";
import { unlessRefused } from "../../../src/errors";
import type { Surface } from "../../../src/market/surface";
import type { Range } from "../cells";
import { assemble } from "./assemble";
import { isBlock, readBlock } from "./block";
import { compacted } from "./compacted";
import { tenorsOf } from "./expiries";
import { findLongTable } from "./long-table";
import { findMatrix } from "./matrix";
import { checkNotDifferences, checkNotPrices } from "./meaning";
import { pointsOf } from "./quotes";
import { strikesOf } from "./strikes";
import type { SurfaceChoices, SurfaceTable } from "./table";

const NAME = "The table";

export function findSurfaceTable(range: Range, choices: SurfaceChoices): SurfaceTable {
  const filled = compacted(range, NAME);
  return findLongTable(filled) ?? findMatrix(filled, choices);
}

export function readSurfaceTable(range: Range, choices: SurfaceChoices): Surface {
  if (choices.spot !== undefined) checkPositive("spot", choices.spot);
  const isAsTyped = isBlock(range) && Object.values(choices).every((choice) => choice === undefined);
  const block = isAsTyped ? unlessRefused(() => readBlock(range, NAME)) : undefined;
  if (block) return block;
  const table = findSurfaceTable(range, choices);
  const tenors = tenorsOf(table, choices);
  const { shares, base } = strikesOf(table, choices);
  const surface = assemble(NAME, pointsOf(table.entries, tenors, shares, choices), base);
  if (!choices.units) checkNotPrices(surface);
  checkNotDifferences(surface);
  return surface;
}
