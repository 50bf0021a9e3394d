// Made-up tables in the layouts of mort.soa.org.

/** Rows parted by semicolons, and cells by bars. An empty cell is 0, as in Excel. */
export const rowsOf = (text: string): (string | number)[][] =>
  text.split(";").map((row) => row.split("|").map((cell) => (Number.isNaN(Number(cell)) ? cell.trim() : Number(cell))));

const AXIS = "Row, Column (if applicable)->";

/** Select rates for issue ages 0 and 1, then ultimate ones to age 4. */
export const selectExport = (sex: string, first = 0.001): (string | number)[][] =>
  rowsOf(
    `Table Name:|Toy Table – ${sex}, ANB; Content Type:|Insured Lives Mortality; Comments:|Male and female, per 1,000, before improvement;;` +
      `Table # |1; Scaling Factor:|0; ${AXIS}AxisName:|Age|Duration; ${AXIS}MaxScaleValue:|1|2;;` +
      `Row\\Column|1|2; 0|${first}|0.002; 1|0.0015|0.003;;` +
      `Table # |2; Scaling Factor:|0; ${AXIS}AxisName:|Age; ${AXIS}MaxScaleValue:|4;; Row\\Column|1; 2|0.004; 3|0.005; 4|1`,
  );

export const selectRates = (first = 0.001): object => ({
  firstAge: 2,
  rates: [0.004, 0.005, 1],
  select: {
    firstAge: 0,
    rates: [
      [first, 0.002],
      [0.0015, 0.003],
    ],
  },
});
