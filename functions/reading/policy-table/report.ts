// How a block was read, line by line, so that nothing is assumed in silence.
import { checkPolicy } from "../../../src/annuities/annuity";
import { NEXT_TO_NOTHING } from "../../../src/annuities/budget";
import { InputError, unlessRefused } from "../../../src/errors";
import { isoDate } from "../../../src/market/days";
import { isSurface } from "../../../src/models/table";
import { checkProjected } from "../../../src/projection/check-policy";
import { isBlank, type Cell } from "../cells";
import { dayOf, type WrittenDate } from "../dates";
import type { TermName } from "../fields/annuity";
import { LABEL } from "./column-map";
import type { Extract, PolicyReader } from "./extract";
import { Findings } from "./findings";
import { headingOf } from "./headings";
import type { Layout } from "./layout";
import { derivedTerms } from "./layout-faults";
import type { TermSource } from "./term-cells";
import { DATES, MARKET, policyFields, SIZES, TERM_NAMES } from "./term-names";

export interface ReadingLine {
  readonly kind: "refused" | "column" | "plans" | "option" | "default" | "doubt" | "error" | "rows";
  /** A header, or a term. */
  readonly name: string;
  /** The term that a column became or the word label, a default, or a message. */
  readonly reading: string;
  /** A term's unit, or why a column is only a label. */
  readonly note?: string;
  /** How many rows it holds for, where that is not all of them. */
  readonly rows?: number;
}

const NO_DEFAULT: readonly TermName[] = [
  ...SIZES,
  ...MARKET,
  ...DATES,
  "startIndex",
  "issueAge",
  "incomeAge",
  "sex",
  "baseYear",
  "issueYear",
];
const DEFAULT_WORDS: Partial<Record<TermName, string>> = {
  reset: "the design's own",
  account: "the premium",
  history: "none",
  index: "the history's last level, or 1",
  renewalCap: "today's cap",
  budget: "none",
  startCost: "the price of a new period today",
  improvement: "none",
  benefitBase: "the premium",
  mvaRate: "no adjustment",
};

function defaultOf(name: TermName): string {
  const field = policyFields[name];
  return DEFAULT_WORDS[name] ?? String(field.omitted ? field.omitted.value : field.read([[0]], name));
}

function columnLines(layout: Layout, sources: readonly TermSource[], side: "own" | "planned"): ReadingLine[] {
  const [kind, header] =
    side === "own" ? (["column", layout.header] as const) : (["plans", layout.plans?.header ?? []] as const);
  return header.flatMap((cell, column): ReadingLine | [] => {
    if (isBlank(cell)) return [];
    const name = String(cell);
    const cells = sources.map((source) => source[side]).find((each) => each?.term.columns.includes(column));
    if (cells) return { kind, name, reading: cells.name, note: cells.unit };
    if (layout.joins.some((join) => (side === "own" ? join.own : join.plan) === column))
      return { kind, name, reading: LABEL, note: JOINED };
    const unused =
      (side === "own" && layout.unused.find(({ columns }) => columns.includes(column))?.name) || headingOf(cell)?.name;
    const reason = unused && (layout.whyUnused(unused) ?? "columns says so, or another column is read");
    return { kind, name, reading: LABEL, note: reason ? `not read as ${unused}, since ${reason}` : undefined };
  });
}

/** Stands for an option that is a curve or a table. */
export const GIVEN = "as given";
export const JOINED = "joins the policies to the plans";

function optionText(value: unknown): string {
  if (typeof value === "object" || typeof value === "function") return GIVEN;
  return value === NEXT_TO_NOTHING ? "0%" : String(value);
}

function termLines(layout: Layout, sources: readonly TermSource[], { defaults }: Findings): ReadingLine[] {
  const { standing: given, curveDay } = layout.inputs;
  const derived = derivedTerms((name) => given[name] !== undefined || sources.some((source) => source.name === name));
  return (Object.keys(policyFields) as TermName[]).flatMap((name): ReadingLine | [] => {
    const value = given[name];
    if (value !== undefined) {
      const day =
        DATES.includes(name) && unlessRefused(() => isoDate(dayOf(value as WrittenDate, name, given.dateOrder)));
      const reading = day || optionText(value);
      if (name === "vol" && layout.inputs.isProjected && isSurface(given.vol))
        return { kind: "option", name, reading: "the Heston model fitted to the surface" };
      if (name === "rate" && curveDay) return { kind: "option", name, reading: `the curve of ${isoDate(curveDay)}` };
      return {
        kind: "option",
        name,
        reading,
        note: layout.whyUnused(name)
          ? `not read, since ${layout.whyUnused(name)}`
          : sources.some((source) => source.name === name)
            ? "a column or a plan comes first"
            : undefined,
      };
    }
    if (
      layout.inputs.isProjected &&
      (name === "vol" || name === "dividend") &&
      !sources.some((source) => source.name === name)
    ) {
      return { kind: "default", name, reading: name === "vol" ? "the scenarios' equityVol, if they have one" : "0" };
    }
    if (!TERM_NAMES.includes(name) || NO_DEFAULT.includes(name) || layout.whyUnused(name)) return [];
    const isSourced = sources.some((source) => source.name === name);
    if (derived.includes(name)) return [];
    if (name === "premium" && !isSourced && sources.some(({ own }) => own?.accounts?.unit === "money"))
      return { kind: "default", name, reading: "the account" };
    if (isSourced && !defaults.has(name)) return [];
    return { kind: "default", name, reading: defaultOf(name), rows: defaults.get(name) };
  });
}

/** @param findings those of a whole pass over the rows */
export function readingOf(extract: Extract, { sources }: PolicyReader, findings: Findings): ReadingLine[] {
  const { layout } = extract;
  const { policies, failures, levels } = findings;
  const doubt = (reading: string, rows = policies): ReadingLine => ({ kind: "doubt", name: "", reading, rows });
  const misdeclared = sources.filter(({ own, planned }) => own?.shares?.looksDecimal || planned?.shares?.looksDecimal);
  return [
    ...layout.problems.map((reading): ReadingLine => ({ kind: "refused", name: "", reading })),
    ...columnLines(layout, sources, "own"),
    ...columnLines(layout, sources, "planned"),
    ...termLines(layout, sources, findings),
    ...layout.doubts.map((text) => doubt(text)),
    ...misdeclared.map(({ name }) =>
      doubt(
        `columns says that ${name} is in percent, and its numbers are as small as decimals. A cell that shows 5% holds 0.05.`,
      ),
    ),
    ...findings.doubts.list().map(({ text, rows }) => doubt(text, rows)),
    ...(levels.given > 0 && levels.absent > 0
      ? [
          doubt(
            "There is no index, so delta and gamma are per 1 of money, and do not add up with those per point of the index.",
            levels.absent,
          ),
        ]
      : []),
    ...findings.errors.list().map(({ text, rows }): ReadingLine => ({ kind: "error", name: "", reading: text, rows })),
    { kind: "rows", name: "policies", reading: "read", rows: policies },
    { kind: "rows", name: "errors", reading: "among those", rows: failures },
    { kind: "rows", name: "totals", reading: "left out", rows: extract.totalRows() },
  ];
}

export function rowsCounted(lines: readonly ReadingLine[], name: "policies" | "errors" | "totals"): number {
  return lines.find((line) => line.kind === "rows" && line.name === name)!.rows!;
}

export function readingCells(lines: readonly ReadingLine[]): Cell[][] {
  return [
    ["kind", "name", "reading", "note", "rows"],
    ...lines.map(({ kind, name, reading, note = "", rows = "" }) => [kind, name, reading, note, rows]),
  ];
}

/** Reads and checks every row, and values none. */
export async function readOnly(
  extract: Extract,
  progress?: (count: number, fraction: number) => void,
): Promise<ReadingLine[]> {
  const reader = await extract.survey((count, fraction) => progress?.(count, fraction / 2));
  const findings = new Findings();
  const isRefused = extract.layout.problems.length > 0;
  const check = extract.layout.inputs.isProjected ? checkProjected : checkPolicy;
  for await (const [rows, fraction] of extract.stretches()) {
    findings.policies += rows.length;
    for (const row of isRefused ? [] : rows) {
      try {
        check(reader.read(row, findings));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        findings.fail(error.message);
      }
    }
    progress?.(findings.policies, (1 + fraction) / 2);
  }
  return readingOf(extract, reader, findings);
}
