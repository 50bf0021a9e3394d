// The series that some files offer, and the three that a projection takes.
import { isNumber } from "../../functions/reading/numbers";
import { plainWord } from "../../functions/reading/words";
import { InputError } from "../../src/errors";
import type { Source } from "../source";
import type { Layout } from "./layout";
import { openLines, type Lines } from "./lines";
import { longLayout } from "./long";
import { fileName, meaningOf, stemOf, type Meaning } from "./names";
import type { SetRecord } from "./record";
import { question, type ScenarioRequest } from "./request";
import { wideLayout } from "./wide";

export interface FileSeries {
  readonly name: string;
  /** What messages call it. */
  readonly label: string;
  readonly meaning: Meaning;
  readonly source: Source;
  /** Its column in a long file. */
  readonly at?: number;
  /** That of its own set. */
  readonly record?: SetRecord;
  layout(): Layout;
}

const TABLE = /\.(csv|tsv|txt|dat|xlsx?)$|^[^.]*$/i;

function isOfFigures({ top, cells }: Lines): boolean {
  const figures = top.length > 0 ? cells(top[top.length - 1]).filter(Boolean) : [];
  return figures.length > 1 && figures.every(isNumber);
}

export async function seriesIn(source: Source, anyRecord?: SetRecord): Promise<FileSeries[]> {
  const file = fileName(source);
  // Excel's lock files and a Mac's shadow files bear the names of real ones.
  if (!TABLE.test(file) || /^(~\$|\.)/.test(file)) return [];
  const stem = stemOf(file);
  const record = anyRecord?.stems.includes(stem) ? anyRecord : undefined;
  const lines = await openLines(source);
  const long = longLayout(lines, record?.headings);
  if (long) {
    const row = lines.cells(lines.top[lines.top.length - 1]);
    return long.series.map(({ name, at }): FileSeries => {
      const meaning = meaningOf(name);
      const isRemark = meaning.kind === "unknown" && !isNumber(row[at] ?? "");
      return {
        name,
        at,
        label: `"${name}" in ${source.name}`,
        meaning: isRemark ? { kind: "other" } : meaning,
        source,
        record,
        layout: () => long,
      };
    });
  }
  const meaning = meaningOf(stem);
  if ((meaning.kind === "unknown" || meaning.kind === "unclear yield") && !isOfFigures(lines)) return [];
  return [{ name: stem, label: source.name, meaning, source, record, layout: () => wideLayout(lines, record) }];
}

function only(found: readonly FileSeries[], what: string): FileSeries {
  if (found.length === 1) return found[0];
  throw new InputError(`${found[0].label} and ${found[1].label} could both be ${what}. Leave one of them out.`);
}

/** The par yield of that tenor. Zero yields give it only with every coupon date's, so they are refused. */
export function yieldAmong(all: readonly FileSeries[], tenor: number, what: string): FileSeries | undefined {
  const quoteOf = ({ meaning, record }: FileSeries): string | undefined => {
    if (meaning.kind !== "yield" || meaning.tenor !== tenor) return undefined;
    return meaning.quote === "recorded" && record ? (record.isPar ? "par" : "zero") : meaning.quote;
  };
  const found = all.filter(quoteOf);
  const par = found.filter((series) => quoteOf(series) === "par");
  if (par.length > 0) return only(par, what);
  if (found.length === 0) return undefined;
  const [{ label, name, record }] = found;
  if (quoteOf(found[0]) === "zero") {
    const remedy = record ? "Generate the set again with quote=par." : "Give par yields, which GOES calls Coupon.";
    throw new InputError(`${label} holds zero yields, and a projection needs par yields. ${remedy}`);
  }
  throw new InputError(
    `${label} could hold zero or par yields. Give the set's record.json with it. If it has none, and these are ` +
      `half-yearly par yields, name it ${name.replace(/yield/i, "par")}.`,
  );
}

export function fundAmong(all: readonly FileSeries[], request: ScenarioRequest): FileSeries | undefined {
  const funds = all.filter(({ meaning }) => meaning.kind === "fund" || meaning.kind === "unknown");
  const choices = [...funds.map(({ name }) => `"${name.replace(/\s+price$/i, "")}"`), "none"];
  if (request.fund !== undefined) {
    const wanted = [request.fund, stemOf(request.fund), `${request.fund} price`].map(plainWord);
    if (wanted[0] === "none") return undefined;
    const found = funds.filter(({ name }) => wanted.includes(plainWord(name)));
    if (found.length > 0) return only(found, "the index");
    const reason = wanted[0].endsWith("income") ? " An annuity credits a fund's price, and never its income." : "";
    throw question(request, `The files have no fund "${request.fund}".${reason}`, "fund", choices);
  }
  if (funds.length === 0) return undefined;
  // These three of one set are the same index.
  if (funds.every(({ record }) => record)) {
    const best = ["equity", "growth", "return"].find((name) => funds.some((fund) => fund.name === name));
    if (best)
      return only(
        funds.filter(({ name }) => name === best),
        "the index",
      );
  }
  if (funds.length === 1 && funds[0].meaning.kind === "fund") return funds[0];
  const doubt =
    funds.length > 1 ? "The files hold several funds." : `The name of ${funds[0].label} does not say what it holds.`;
  throw question(request, `${doubt} Which is the index?`, "fund", choices);
}
