// An argument that takes a surface and nothing else.
import { InputError } from "../../../src/errors";
import type { Surface } from "../../../src/market/surface";
import { isBlock, readBlock } from "../surface-table/block";
import { rangeField, type Field } from "./kinds";

export const surface: Field<Surface> = rangeField(
  "table",
  "Implied volatilities as QMC.SURFACE gives them: the word surface in the corner, strikes across as shares of the spot, and years down.",
  (range, name) => {
    if (isBlock(range)) return readBlock(range, name);
    throw new InputError(
      `${name} does not have the word surface in its corner. Put a table of implied volatilities in QMC.SURFACE, as in ` +
        `QMC.SURFACE(A1:H9).`,
    );
  },
);
