// The fields of a form that has QMC.SURFACE read its volatility from a dealer's table.
import type { Declaration } from "../../functions/calls/declaration";
import { declarationNamed } from "../../functions/catalog";
import type { Range } from "../../functions/reading/cells";
import type { Field } from "../../functions/reading/fields/kinds";
import { vol } from "../../functions/reading/fields/market";
import { isByStrike } from "../../functions/reading/surface-table/recognize";
import { unlessRefused } from "../../src/errors";

export const SURFACE = declarationNamed("SURFACE");

/** Not a field but the text beside them: "TRUE" while `vol` is such a table, "FALSE" if the user said that it is not. */
export const IS_TABLE = "surface";

/** The form's name for each option of QMC.SURFACE, since a product may have a `spot` of its own. */
export const READER_OPTIONS = Object.keys(SURFACE.options!).map((option) => ({ option, name: `surface.${option}` }));

export function takesSurface(declaration: Declaration): boolean {
  return declaration.arguments.vol === vol;
}

export function readerFields(declaration: Declaration): Record<string, Field> {
  const options = takesSurface(declaration) ? READER_OPTIONS : [];
  return Object.fromEntries(options.map(({ option, name }) => [name, SURFACE.options![option]]));
}

export function readsTable(texts: Readonly<Record<string, string>>): boolean {
  return texts[IS_TABLE] === "TRUE";
}

/** Whether `vol` refuses these cells for being by strike. What it takes as it stands is never read another way. */
export function needsReader(range: Range): boolean {
  return !vol.isGrid(range) && isByStrike(range) && unlessRefused(() => vol.read(range, "vol")) === undefined;
}
