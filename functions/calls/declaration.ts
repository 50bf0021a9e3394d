// A worksheet function, declared once. Its metadata, registration, forms and reference page all come from this.
import type { Engine } from "../../src/engine/engine";
import { InputError } from "../../src/errors";
import type { EstimateOptions } from "../../src/estimate/estimate";
import type { Method } from "../../src/estimate/method";
import { methodOptions, MODEL_NOTE } from "../method-options";
import { toRange, type Cell, type Range } from "../reading/cells";
import type { Fields, ValuesOf } from "../reading/fields/kinds";
import type { LoadedSettings } from "../settings";
import { readGrid, spill, tableInGrid, type Grid } from "./grid";
import { readOptions } from "./options";

export interface Context {
  readonly engine: Engine;
  readonly workbook: LoadedSettings;
  readonly signal: AbortSignal;
}

/** A call whose cells have been read. `method` is what the cell asked for, and `defaults` the workbook's settings. */
export interface Call<Values> extends Context, Required<Pick<EstimateOptions, "method" | "defaults">> {
  readonly grid: Grid<Values>;
  /** What was given for each argument and named option. It is undefined for one that was left out. */
  readonly cells: ReadonlyMap<string, Range | undefined>;
  /** The named options that were left out. */
  readonly omitted: readonly string[];
}

export type Category = "Options" | "Annuities" | "Scenarios" | "Points" | "Workbook";

export interface Description<Arguments extends Fields = Fields, Options extends Fields = Fields> {
  /** After "QMC.". It is the function's id too, so it never changes. */
  readonly name: string;
  readonly category: Category;
  /** At most 255 characters, which is what Excel shows. */
  readonly summary: string;
  /** More for the reference page, in Markdown. */
  readonly details?: string;
  /** A formula that works as it stands. */
  readonly example: string;
  /** In order. */
  readonly arguments: Arguments;
  /** Its own named options. */
  readonly options?: Options;
  /** The method options that it takes. */
  readonly methodOptions?: readonly (keyof Method)[];
}

export interface Declaration extends Description {
  /** Whether it ends in the repeating `options` parameter. */
  readonly takesOptions: boolean;
  /** @param args the arguments in order, null where left out, then the option items */
  run(args: readonly unknown[], context: Context): Promise<Cell[][]>;
}

export type Values<Arguments extends Fields, Options extends Fields> = ValuesOf<Arguments> & ValuesOf<Options>;

export function declare<Arguments extends Fields, Options extends Fields = Record<never, never>>(
  description: Description<Arguments, Options>,
  run: (call: Call<Values<Arguments, Options>>) => Promise<Cell[][]> | Cell[][],
): Declaration {
  const { options = {} as Fields, methodOptions: methodNames = [] } = description;
  const positional = Object.entries(description.arguments);
  const optionNames = [...Object.keys(options), ...methodNames];
  return {
    ...description,
    takesOptions: optionNames.length > 0,
    async run(args, context) {
      const items = args.slice(positional.length);
      if (optionNames.length === 0 && items.some((item) => item !== null)) {
        throw new InputError(
          `QMC.${description.name} takes ${positional.length} arguments, and was given ${args.length}.`,
        );
      }
      const given = positional.map(([name, field], index) => {
        const value = args[index];
        return { name, field, range: value === null || value === undefined ? undefined : toRange(value, name) };
      });
      const named = readOptions(items, methodNames.length > 0 ? [...optionNames, MODEL_NOTE] : optionNames);
      const own = Object.entries(options).map(([name, field]) => ({ name, field, range: named.get(name) }));
      const grid = readGrid([...given, ...own]) as Grid<Values<Arguments, Options>>;
      const asked = methodNames.filter((name) => named.has(name));
      const method = Object.fromEntries(asked.map((name) => [name, methodOptions[name].read(named.get(name)!, name)]));
      const standing = Object.entries(context.workbook.settings).filter(([name]) =>
        methodNames.includes(name as keyof Method),
      );
      const cells = new Map([...given, ...own].map(({ name, range }) => [name, range]));
      const omitted = own.flatMap(({ name, range }) => (range ? [] : name));
      return run({ ...context, grid, cells, omitted, method, defaults: Object.fromEntries(standing) });
    },
  };
}

/** One cell's values, without the defaults of the options that were left out. */
export function stated<Each extends object>(values: Each, { omitted }: Pick<Call<Each>, "omitted">): Each {
  const given = { ...values };
  for (const name of omitted) given[name as keyof Each] = undefined as never;
  return given;
}

/** Every cell's values, giving the main thread back now and then. */
export async function allValues<Each>({ grid, engine, signal }: Call<Each>): Promise<Each[]> {
  const all: Each[] = [];
  for (let index = 0; index < grid.rows * grid.columns; index++) {
    all.push(grid.at(index));
    if (engine.pacer.isDue()) await engine.pacer.turn(signal);
  }
  return all;
}

/** For a function that works on one set of values at a time. Where its result is one cell, a grid spills. */
export function eachCell<Each>(
  compute: (values: Each, call: Call<Each>) => Promise<Cell[][]> | Cell[][],
): (call: Call<Each>) => Promise<Cell[][]> {
  return async (call) => {
    const results: Cell[][][] = [];
    const all = await allValues(call);
    for (const values of all) {
      const result = await compute(values, call);
      if (all.length > 1 && result.length * result[0].length > 1) throw tableInGrid();
      results.push(result);
      if (call.engine.pacer.isDue()) await call.engine.pacer.turn(call.signal);
    }
    return spill(call.grid, results);
  };
}
