// A host whose cells are kept in memory, and which calculates none of them.
import { areaFrom } from "../../taskpane/cells/addresses";
import { createPreviewHost } from "../../taskpane/preview-host";
import { engine } from "../support/sheet";

export const progress = { signal: new AbortController().signal, report() {} };

/** @param cells by address. A formula is `{ formula, value }`. */
export function hostWith(cells = {}, settings = {}) {
  const sheets = { Sheet1: [] };
  const within = ({ sheet, row, column, rows, columns }) =>
    sheets[sheet]
      .flatMap((entries, down) => entries.map((entry, across) => ({ sheet, row: down, column: across, entry })))
      .filter(
        (cell) =>
          cell.entry !== null &&
          cell.row >= row &&
          cell.row < row + rows &&
          cell.column >= column &&
          cell.column < column + columns,
      );
  const workbook = {
    reads: 0,
    sheetNames: async () => Object.keys(sheets),
    addSheet: async (name) => void (sheets[name] = []),
    select: async () => {},
    format: async () => {},
    async write({ sheet, row, column }, entries) {
      entries.forEach((line, down) =>
        line.forEach((entry, across) => (((sheets[sheet] ??= [])[row + down] ??= [])[column + across] = entry)),
      );
    },
    async read({ sheet, row, column, rows, columns }) {
      workbook.reads++;
      const valueOf = (entry) => (entry?.formula ? entry.value : (entry ?? null));
      return Array.from({ length: rows }, (_, down) =>
        Array.from({ length: columns }, (_, across) => valueOf(sheets[sheet][row + down]?.[column + across])),
      );
    },
    formulas: async (area) =>
      within(area).flatMap(({ entry, ...place }) => (entry.formula ? { ...place, formula: entry.formula } : [])),
    async usedPart(area) {
      const cells = within(area);
      const columns = Math.max(...cells.map(({ column }) => column)) - area.column + 1;
      return cells.length > 0 ? { ...area, rows: cells.at(-1).row - area.row + 1, columns } : undefined;
    },
  };
  for (const [address, entry] of Object.entries(cells))
    void workbook.write(areaFrom(address, "Sheet1"), Array.isArray(entry) ? entry : [[entry]]);
  const host = { ...createPreviewHost(engine), workbook };
  void host.settings.save(settings);
  return { host, workbook, sheets };
}
