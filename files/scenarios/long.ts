// A file with a row for each scenario and date, and a column a series.
import { plainWord } from "../../functions/reading/words";
import { InputError, show } from "../../src/errors";
import { checkNext, ragged, valueAt, type FilePath, type Layout } from "./layout";
import type { Line, Lines } from "./lines";
import { isGoesName } from "./names";

const SCENARIO = /^(scen|scenario|trial|path)(no\.?|number|id|#)?$/;
/** The first of these that a header has counts the dates. */
const CLOCKS = ["step", "timestep", "month", "months", "time", "period", "year", "years"];

export interface LongLayout extends Layout {
  readonly series: readonly { readonly name: string; readonly at: number }[];
}

function stepsOf(lines: Lines, headings: readonly string[], clock: number, second?: Line): number | undefined {
  const words = headings.map(plainWord);
  const years = words.indexOf("years");
  if (years >= 0 && years !== clock && second) {
    const step = lines.numberAt(second, years, lines.cells(second)[years] ?? "");
    return step > 0 ? Math.round(1 / step) : undefined;
  }
  if (words[clock].startsWith("year")) return 1;
  return words[clock].startsWith("month") || headings.some(isGoesName) ? 12 : undefined;
}

/**
 * Undefined for a file of another layout.
 * @param known the headings of a file that has none
 */
export function longLayout(lines: Lines, known?: readonly string[]): LongLayout | undefined {
  if (lines.top.length === 0) return undefined;
  const headings = known ?? lines.cells(lines.top[0]);
  const words = headings.map(plainWord);
  const numbers = words.findIndex((word) => SCENARIO.test(word));
  const clock = words.indexOf(CLOCKS.find((word) => words.includes(word))!);
  if (numbers < 0 || clock < 0) return undefined;
  const [top, second] = lines.top.slice(known ? 0 : 1);
  if (!top) throw new InputError(`${lines.source.name} has a header and no scenarios.`);
  const [width, unit] = [headings.length, headings[clock]];
  const keys = [numbers, clock].sort((left, right) => left - right);

  return {
    lines,
    description: `a row for each scenario and date${headings.some(isGoesName) ? ", as GOES has" : ""}`,
    stepsPerYear: stepsOf(lines, headings, clock, second),
    hasTimes: true,
    series: headings
      .map((name, at) => ({ name, at }))
      .filter(({ name, at }) => name !== "" && at !== numbers && !CLOCKS.includes(words[at])),
    async *paths(columns, first, dates, advanced) {
      const wanted = columns.map(({ at }) => at).sort((left, right) => left - right);
      const slots = columns.map(({ at }) => wanted.indexOf(at));
      const found: string[] = [];
      let path: FilePath | undefined;
      let [places, date, length, lastLine]: [number[], number, number | undefined, number] = [[], 0, undefined, 0];
      function finished(whole: FilePath): FilePath {
        if (date === (length ??= date)) return whole;
        throw new InputError(
          `${lines.place(lastLine)} ends scenario ${show(whole.scenario)} at ${unit} ${show(date - 1)}, and the first ` +
            `scenario ends at ${show(length - 1)}. All must be as long. The file may have been cut short.`,
        );
      }
      for await (const stretch of lines.from(top.number, advanced)) {
        for (const line of stretch) {
          const reached = lines.pick(line, keys, found, width);
          if (reached !== width) throw ragged(lines, line, reached, width);
          const scenario = lines.numberAt(line, numbers, found[Number(numbers > clock)]);
          const time = lines.numberAt(line, clock, found[Number(clock > numbers)]);
          if (scenario !== path?.scenario) {
            checkNext(lines, line, scenario, path?.scenario);
            if (path) yield finished(path);
            const own: number[] = (places = []);
            path = {
              scenario,
              line: line.number,
              values: columns.map(() => []),
              placeOf: (at) => lines.place(own[at]),
            };
            date = 0;
          }
          if (time !== date) {
            throw new InputError(
              `${lines.place(line.number)} has ${unit} ${show(time)} where scenario ${show(scenario)} needs ${date}. ` +
                `Dates must count 0, 1, 2 and so on, with none missing or repeated.`,
            );
          }
          if (scenario >= first && date < dates) {
            const count = lines.pick(line, wanted, found);
            if (count !== width) throw ragged(lines, line, count, width);
            places.push(line.number);
            for (let each = 0; each < columns.length; each++)
              path.values[each].push(valueAt(lines, line, columns[each], columns[each].at, found[slots[each]], date));
          }
          date++;
          lastLine = line.number;
        }
      }
      if (path) yield finished(path);
    },
  };
}
