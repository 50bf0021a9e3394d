// Small tables, written with semicolons between their rows and bars between their cells.

/** As a CSV file gives them. */
export const asText = (table: string): string[][] => table.split(";").map((row) => row.split("|"));

function typed(cell: string): string | number {
  if (/^-?[\d.]+%$/.test(cell)) return Number(`${cell.slice(0, -1)}e-2`);
  if (/^\d{4}-\d\d-\d\d$/.test(cell)) return Date.parse(cell) / 86_400_000 + 25_569;
  return Number.isNaN(Number(cell)) ? cell : Number(cell);
}

/** As Excel passes them once they are typed: percentages and dates are numbers, and an empty cell is 0. */
export const inExcel = (table: string): (string | number | boolean)[][] => asText(table).map((row) => row.map(typed));
