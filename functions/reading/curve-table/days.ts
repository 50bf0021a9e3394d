import { unlessRefused } from "../../../src/errors";
import { withoutBlankRows, type Range } from "../cells";
import { readingsOf } from "../date-series";
import { DATE_ORDERS, dateIn } from "../dates";
import { findCurveTable } from "./find-table";
import type { CurveChoices } from "./table";

/** Every day that the table may have a curve for. It has none unless its curves are dated. */
export function curveDays(range: Range, { quote, dateOrder }: CurveChoices): number[] {
  const lines = unlessRefused(() => findCurveTable(withoutBlankRows(range), quote).lines) ?? [];
  const dates = lines.flatMap(({ labels }) => labels.map(dateIn).find(Boolean) ?? []);
  const readings =
    dates.length > 0 ? unlessRefused(() => readingsOf(dates, dateOrder ? [dateOrder] : DATE_ORDERS)) : [];
  return readings?.flatMap(({ serials }) => serials) ?? [];
}
