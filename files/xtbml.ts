// A table in XTbML, the XML of mort.soa.org, as the cells of that site's CSV export.
import { MOST_INPUT_CELLS, type Cell } from "../functions/reading/cells";
import { InputError } from "../src/errors";
import type { Source } from "./source";
import { encodingOf, linesOf } from "./text-file";
import { xmlParser, type Listener } from "./xml";

/** The elements that say how to read the rates, and the export's keys for them. */
const KEYS = new Map([
  ["TableName", "Table Name:"],
  ["TableDescription", "Table Description:"],
  ["ContentType", "Content Type:"],
  ["ScalingFactor", "Scaling Factor:"],
]);
const AXIS_KEYS = ["AxisName", "MaxScaleValue"];
const IMPROVEMENT_CODE = "22";

/** A 0 stays text, so that it is not taken for an empty cell. */
const cellOf = (text: string): Cell => (/^-?[\d.]+(e[-+]?\d+)?$/i.test(text) && Number(text)) || text;

function gatherer(cells: Cell[][]): Listener {
  let [tables, isRoot, isImprovement, place] = [0, true, false, ""];
  let axes: Cell[][] = [];
  /** The places of the open Axis elements. The innermost has none. */
  const path: (string | undefined)[] = [];
  /** By age, then by duration or year. */
  let rates = new Map<string, Map<string, Cell>>();

  function addRate(text: string): void {
    const [age, step = "1", deeper] = [...path.filter((each) => each !== undefined), place];
    if (deeper !== undefined) throw new Error("it has more than two axes");
    const row = rates.get(age) ?? new Map<string, Cell>();
    if (row.has(step)) throw new Error(`it has two rates at age ${age}`);
    rates.set(age, row.set(step, cellOf(text)));
  }

  function endTable(): void {
    const steps = [...new Set([...rates.values()].flatMap((row) => [...row.keys()]))].sort(
      (left, right) => Number(left) - Number(right),
    );
    if (steps.length * rates.size > MOST_INPUT_CELLS) throw new Error("it has too many rates");
    cells.push(...axes, ["Row\\Column", ...steps]);
    for (const [age, row] of rates) cells.push([age, ...steps.map((step) => row.get(step) ?? "")]);
  }

  return {
    open(tag, { t, tc }) {
      if (isRoot && tag !== "XTbML") throw new Error("it is XML of another kind");
      isRoot = false;
      if (tag === "Table") {
        cells.push(["Table #", ++tables]);
        [axes, rates] = [AXIS_KEYS.map((key) => [`${key}:`]), new Map()];
      } else if (tag === "Axis") path.push(t?.trim());
      else if (tag === "Y") {
        if (t === undefined) throw new Error("a rate has no age");
        place = t.trim();
      } else if (tag === "ContentType") isImprovement = tc === IMPROVEMENT_CODE;
    },
    close(tag, spaced) {
      const text = spaced.trim();
      if (KEYS.has(tag))
        cells.push([KEYS.get(tag)!, tag === "ContentType" && isImprovement ? "Projection Scale" : text]);
      else if (AXIS_KEYS.includes(tag)) axes[AXIS_KEYS.indexOf(tag)]?.push(text);
      else if (tag === "Axis") path.pop();
      else if (tag === "Y") addRate(text);
      else if (tag === "Table") endTable();
    },
  };
}

export async function readXtbml(source: Source): Promise<Cell[][]> {
  const cells: Cell[][] = [];
  const parser = xmlParser(gatherer(cells));
  try {
    for await (const lines of linesOf(source, (await encodingOf(source)) ?? "windows-1252"))
      parser.write(lines.map((line) => `${line}\n`).join(""));
    parser.close();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${source.name} cannot be read as XTbML (${(error as Error).message}). Download it again.`);
  }
  return cells;
}
