// Rows that add up others, and are no policies.
import { isBlank, type Cell } from "../cells";
import { dateIn } from "../dates";
import type { Layout } from "./layout";
import { isSameCode } from "./plans";
import type { Row } from "./term-cells";

const saysTotal = (cell: Cell): boolean =>
  typeof cell === "string" && /\b(sub-?)?totals?\b(?![\s_-]*(ret|value|income))|^\s*(sum|summe|gesamt)\W*$/i.test(cell);

/** As "FIA7 Total" does, and "S&P Total Market" does not. */
const saysOnlyTotal = (cell: Cell): boolean =>
  saysTotal(cell) && /^\W*(\S+\s+)?(sub-?)?totals?\W*$|^\W*\w+\W*$/i.test(String(cell));

/** Such a row has a cell that says so, and lacks what would give it a design. */
export function totalRowTest({ terms, plans, joins }: Layout): (row: Row) => boolean {
  const columnsOf = (wanted: string): readonly number[] => terms.find(({ name }) => name === wanted)?.columns ?? [];
  const isPlanned = plans?.terms.some(({ name }) => name === "design") ?? false;
  const [[design], [issued]] = [columnsOf("design"), columnsOf("issueDate")];
  return (row) => {
    if (design !== undefined && !isBlank(row[design] ?? 0)) return saysOnlyTotal(row[design]);
    if (!row.some(saysTotal)) return false;
    if (design !== undefined && !isPlanned) return true;
    if (issued !== undefined && dateIn(row[issued] ?? 0)) return false;
    const codes = joins.map(({ own }) => row[own] ?? 0);
    if (codes.length > 0 && codes.every(isBlank)) return true;
    const isCode = (cell: Cell): boolean =>
      joins.some(({ plan }) => plans!.rows.some((each) => isSameCode(each[plan], cell)));
    const marks = row.filter((cell) => saysOnlyTotal(cell) && !isCode(cell));
    return marks.length > 0 && (codes.length === 0 || codes.some((code) => isBlank(code) || marks.includes(code)));
  };
}
