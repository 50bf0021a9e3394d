// The repeating last argument: names and values, options texts, and two-column blocks.
import { InputError } from "../../src/errors";
import { describeSize, isBlank, isSingle, isText, quote, toRange, type Cell, type Range } from "../reading/cells";
import { matchWord, nearWord } from "../reading/words";

const isAssignment = (cell: Cell): cell is string => isText(cell) && cell.includes("=");

function assignments(text: string): [Cell, Range][] {
  return text
    .split(/[;\n]/)
    .filter((part) => part.trim() !== "")
    .map((part) => {
      const [name, ...rest] = part.split("=");
      if (rest.length === 0) {
        throw new InputError(`The options text has ${quote(part.trim())} with no value. Write name=value; name=value.`);
      }
      if (rest.length > 1 && /[,\s]\s*[a-z]+\s*$/i.test(rest[0])) {
        throw new InputError(
          `The options text ${quote(part.trim())} runs two options together. Put a semicolon between them.`,
        );
      }
      return [name.trim(), toRange(rest.join("=").trim(), name)];
    });
}

export function isHeaderRow([name, value]: readonly Cell[]): boolean {
  const labels = ["name", "names", "option", "options", "setting", "settings", "parameter"];
  return Boolean(matchWord(String(name), labels) && matchWord(String(value), ["value", "values"]));
}

function block(range: Range): [Cell, Range][] {
  const filled = range.filter((row) => !row.every(isBlank));
  if (filled.flat().every((cell) => isBlank(cell) || isAssignment(cell)))
    return filled.flat().filter(isText).flatMap(assignments);
  if (range[0].length !== 2) {
    throw new InputError(
      `An option is a range of ${describeSize(range)} cells with no name before it. Put its name first, or give two ` +
        `columns of names and values.`,
    );
  }
  return filled.filter((row, index) => index > 0 || !isHeaderRow(row)).map(([name, value]) => [name, [[value]]]);
}

function knownName(name: Cell, names: readonly string[]): string {
  if (!isText(name)) {
    throw new InputError(
      `${quote(name)} stands where an option's name should be. Check for an argument too many, or too few.`,
    );
  }
  const found = matchWord(name, names);
  if (found) return found;
  const near = nearWord(name, names);
  const hint = near ? `Did you mean ${near}?` : "Its help page lists those that it has.";
  throw new InputError(`This function has no option ${quote(name)}. ${hint}`);
}

/** The cells given for each option, by its proper name. Later items win. */
export function readOptions(items: readonly unknown[], names: readonly string[]): Map<string, Range> {
  const options = new Map<string, Range>();
  for (let index = 0; index < items.length; index++) {
    const item = toRange(items[index], "An option");
    const [[first]] = item;
    if (isSingle(item) && !isBlank(first) && !isAssignment(first)) {
      const name = knownName(first, names);
      if (++index === items.length) throw new InputError(`The option ${name} has no value. Put its value after it.`);
      options.set(name, toRange(items[index], name));
    } else {
      for (const [name, value] of block(item)) options.set(knownName(name, names), value);
    }
  }
  return options;
}
