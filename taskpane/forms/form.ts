// A function's form as data, and the way between it and a formula.
import type { Declaration } from "../../functions/calls/declaration";
import type { Field } from "../../functions/reading/fields/kinds";
import { isHestonText } from "../../functions/reading/heston-text";
import { numberIn } from "../../functions/reading/numbers";
import { matchWord } from "../../functions/reading/words";
import { areaFrom, qualified } from "../cells/addresses";
import { callsIn, callText, type WrittenCall } from "../cells/calls";
import { IS_TABLE, READER_OPTIONS, readerFields, readsTable, SURFACE, takesSurface } from "./surface-reader";
import { labelOf } from "./words";

export interface Form {
  declaration: Declaration;
  /** What each field holds: a value as a person types it, or "=" and a piece of formula. */
  texts: Readonly<Record<string, string>>;
}

/** The field for options that have none of their own. It comes first in a formula, so that the others win. */
export const OTHER_OPTIONS = "otherOptions";

const otherOptions: Field = {
  kind: "text",
  help: "Method options for this formula alone, such as seed=1; points=4096, or two columns of names and values.",
  optional: true,
  isGrid: () => false,
  read: (range) => range,
};

export function fieldsOf(declaration: Declaration): Record<string, Field> {
  const { arguments: positional, options, takesOptions } = declaration;
  return {
    ...positional,
    ...readerFields(declaration),
    ...options,
    ...(takesOptions && { [OTHER_OPTIONS]: otherOptions }),
  };
}

/** Excel takes 255 characters between quotes. */
export function quoted(text: string): string {
  return (text.match(/[^]{1,120}/gu) ?? [""]).map((part) => `"${part.replaceAll('"', '""')}"`).join("&");
}

export function unquoted(source: string): string | undefined {
  return /^"((?:[^"]|"")*)"$/.exec(source)?.[1].replaceAll('""', '"');
}

export function percentText(value: number): string {
  return `${Number((100 * value).toPrecision(15))}%`;
}

/** A list such as "4%; 5%", or rows such as "1 4%; 5 4.5%" for a curve or a table, as an array constant. */
function arraySource({ kind }: Field, text: string, label: string): string | undefined {
  const hasRows = kind === "curve" || kind === "table";
  if (!hasRows && kind !== "list" && kind !== "fixings") return undefined;
  const lines = text.replace(/;\s*$/, "").split(hasRows ? ";" : /;|,\s/);
  const rows = lines.map((line) => (hasRows ? line.trim().split(/,?\s+/) : [line]));
  const numbers = rows.map((row) => row.map((cell) => numberIn(cell, label)));
  if (lines.length < 2 || numbers.flat().includes(undefined)) return undefined;
  return `{${numbers.map((row) => row.join(", ")).join(hasRows ? "; " : ", ")}}`;
}

/** What a field's text becomes in a formula. Anything unclear stays text, for the function to refuse in its words. */
export function sourceOf(field: Field, typed: string, label: string): string {
  const text = typed.trim();
  if (text.startsWith("=")) return text.slice(1).trim();
  if (text === "") return "";
  if (isHestonText(text)) return quoted(text);
  const choice = matchWord(text, field.choices ?? []);
  if (choice) return quoted(choice);
  const number = numberIn(text, label);
  if (number !== undefined) return text.endsWith("%") ? percentText(number) : String(number);
  if (field.kind === "text") return quoted(text);
  if (/^(true|false)$/i.test(text)) return text.toUpperCase();
  if (text.startsWith("{") || areaFrom(text, "")) return text;
  return arraySource(field, text, label) ?? quoted(text);
}

/** The plainest text that stands for the same argument. */
function textOf(field: Field, source: string): string {
  if (source === "") return field.optional ? "" : "0";
  const words = unquoted(source);
  if (words !== undefined) {
    const choice = matchWord(words, field.choices ?? []);
    const isText = field.kind === "text" || isHestonText(words);
    const mayBeNumber = /^[\d\s.,+%-]*$/.test(words) && !/^\d{4}-\d\d-\d\d$/.test(words);
    const isPlain = isText && /^[^=\s][^\n]*$/.test(words) && !mayBeNumber;
    return choice ?? (isPlain ? words : `=${source}`);
  }
  if (/^-?[\d.]+(e[+-]?\d+)?%?$/i.test(source)) return source;
  if (/^(true|false)$/i.test(source) && field.kind !== "text") return source.toUpperCase();
  const isRow = field.kind === "list" && /^\{[\d\s.-]+(,[\d\s.-]+)+\}$/.test(source);
  return isRow
    ? source
        .slice(1, -1)
        .trim()
        .split(/\s*,\s*/)
        .join("; ")
    : `=${source}`;
}

/** Option items as pairs of a name and a value, and before them those that only their cells can explain. */
function splitOptions({ options = {}, methodOptions = [] }: Declaration, items: string[]): [string[], string[][]] {
  const names = [...Object.keys(options), ...methodOptions];
  let [known, pairs]: [number, string[][]] = [0, []];
  for (let at = 0; at < items.length; at++) {
    const words = unquoted(items[at]) ?? "";
    const name = matchWord(words, names);
    const parts = words.split(";").filter((part) => part.trim() !== "");
    const assigned = parts.map((part) => part.split("=").map((side) => side.trim()));
    const isText = parts.length > 0 && assigned.every(([key, ...rest]) => matchWord(key, names) && rest.length === 1);
    if (name && at + 1 < items.length) {
      // A value that is skipped is an empty cell, and not the default.
      pairs.push([name, items[++at] || "0"]);
    } else if (isText && assigned.every(([, value]) => value !== "")) {
      for (const [key, value] of assigned)
        pairs.push([matchWord(key, names)!, /^-?\d*\.?\d+%?$/.test(value) ? value : quoted(value)]);
    } else {
      // Later items win, so all up to here must keep their order.
      [known, pairs] = [at + 1, []];
    }
  }
  return [items.slice(0, known), pairs];
}

/** The table and options of a volatility that is one call of QMC.SURFACE, if the form has a field for all of it. */
function readerTexts(source: string): Record<string, string> {
  const [call] = callsIn(source);
  if (!call?.isWhole || call.declaration !== SURFACE) return {};
  const { texts } = formFrom(call);
  if (texts[OTHER_OPTIONS] !== "" || !texts.table.startsWith("=")) return {};
  const options = READER_OPTIONS.map(({ option, name }) => [name, texts[option] ?? ""]);
  return { ...Object.fromEntries(options), vol: texts.table, [IS_TABLE]: "TRUE" };
}

/** @param sheet the formula's own, if it has one */
export function formFrom({ declaration, sources: written }: WrittenCall, sheet?: string): Form {
  const sources = sheet === undefined ? written : written.map((source) => qualified(source, sheet));
  const positional = Object.entries(declaration.arguments);
  const texts = Object.fromEntries(positional.map(([name, field], at) => [name, textOf(field, sources[at] ?? "")]));
  if (takesSurface(declaration)) Object.assign(texts, readerTexts(texts.vol));
  const [others, pairs] = splitOptions(declaration, sources.slice(positional.length));
  const method: string[][] = [];
  for (const [name, source] of pairs) {
    const field = declaration.options?.[name];
    if (field) texts[name] = textOf(field, source);
    else method.push([name, source]);
  }
  const isPlain = others.length === 0 && method.every(([, source]) => /^(-?[\d.]+%?|"[\w.+-]+")$/.test(source));
  texts[OTHER_OPTIONS] = isPlain
    ? method.map(([name, source]) => `${name}=${unquoted(source) ?? source}`).join("; ")
    : `=${[...others, ...method.flatMap(([name, source]) => [quoted(name), source])].join(", ")}`;
  return { declaration, texts };
}

export function exampleForm(declaration: Declaration, example = declaration.example): Form {
  return formFrom(callsIn(example)[0]);
}

/** The arguments of the form's formula. Throws for a field that is needed and empty, which a cell would take for 0. */
export function sourcesOf({ declaration, texts }: Form): string[] {
  const fields = fieldsOf(declaration);
  function source(name: string): string {
    const label = labelOf(declaration, name);
    const written = sourceOf(fields[name], texts[name] ?? "", label);
    if (written === "" && !fields[name].optional) throw new Error(`${label} is empty. Fill it in.`);
    return written;
  }
  function itemsOf(name: string): string[] {
    const [call] = callsIn(`QMC.${declaration.name}(${source(name)})`);
    if (call.isWhole && (call.sources.length <= 1 || name === OTHER_OPTIONS)) return call.sources;
    // It would otherwise move every later argument along.
    throw new Error(`${labelOf(declaration, name)} must be one value or range. Check its commas and brackets.`);
  }
  const pairOf = (option: string, name: string): string[] => itemsOf(name).flatMap((item) => [quoted(option), item]);
  function argument(name: string): string {
    const [item = ""] = itemsOf(name);
    if (name !== "vol" || !readsTable(texts)) return item;
    return callText(SURFACE, [item, ...READER_OPTIONS.flatMap((each) => pairOf(each.option, each.name))]).slice(1);
  }
  const positional = Object.keys(declaration.arguments).map(argument);
  const named = Object.keys(declaration.options ?? {}).flatMap((name) => pairOf(name, name));
  const sources = [...positional, ...(declaration.takesOptions ? itemsOf(OTHER_OPTIONS) : []), ...named];
  while (sources.length <= positional.length && sources.at(-1) === "") sources.pop();
  return sources;
}

/** The form with a sheet for each address typed without one, so that it means the same on any other. */
export function anchored(form: Form, sheet: string): Form {
  const fields = fieldsOf(form.declaration);
  const texts = Object.entries(form.texts).map(([name, text]) => {
    if (!(name in fields)) return [name, text];
    const isBare =
      fields[name].kind !== "text" && !matchWord(text, fields[name].choices ?? []) && areaFrom(text.trim(), sheet);
    const formula = isBare ? text.trim().replace(/^=?/, "=") : text.trim();
    return [name, formula.startsWith("=") ? qualified(formula, sheet) : text];
  });
  return { ...form, texts: Object.fromEntries(texts) };
}
