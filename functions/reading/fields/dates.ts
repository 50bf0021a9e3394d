// Options that are dates.
import { DATE_ORDERS, toDate, type WrittenDate } from "../dates";
import { blankAs, cellField, optional, word, type Field } from "./kinds";

export const dateOrder = optional(
  word("How to read dates such as 03/01/2012, where the table does not settle it.", DATE_ORDERS, {
    mdy: "month-first",
    dmy: "day-first",
  }),
  undefined,
);

export function date(help: string): Field<WrittenDate | undefined> {
  return blankAs(
    cellField<WrittenDate | undefined>("text", `${help} A date cell, or text such as 2025-12-31.`, toDate),
    undefined,
  );
}
