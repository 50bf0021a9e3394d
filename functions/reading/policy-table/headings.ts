// What one header says by itself.
import type { Cell } from "../cells";
import { DATE_ORDERS } from "../dates";
import type { TermName } from "../fields/annuity";
import { plainWord } from "../words";
import { AMOUNTS, DATES, policyFields, SPELLINGS, SYSTEM_SPELLINGS } from "./term-names";

export const COLUMN_UNITS = ["percent", "decimal", "money", ...DATE_ORDERS] as const;
export type ColumnUnit = (typeof COLUMN_UNITS)[number];

export interface Heading {
  readonly name: TermName;
  /** For a list in numbered columns, such as history1, history2. */
  readonly number?: number;
  /** A "%" in a header leaves open whether 0.5 is 0.5%, or a cell that shows 50%. `percent` does not. */
  readonly unit?: ColumnUnit | "%" | "year-first";
  /** Of two columns for one term, the surer is read: one that `columns` names, then the term's own name, then a system's. */
  readonly sureness: number;
}

export interface TermColumns {
  readonly name: TermName;
  /** Several for a list in numbered columns, such as history1, history2, or for caps of which each row has one. */
  readonly columns: readonly number[];
  /** Whether the columns have numbers, which makes a list even of one. */
  readonly isNumbered: boolean;
  readonly unit?: Heading["unit"];
  /** Why they cannot be read. */
  readonly problem?: string;
}

export const SURENESS = { mapped: 2, own: 1, system: 0 };

/** Headers that differ only in case, spaces, hyphens and underscores are the same. */
export function headerKey(cell: Cell): string {
  return cell === 0
    ? ""
    : plainWord(
        String(cell)
          .normalize("NFKC")
          .replace(/\p{Cf}/gu, ""),
      );
}

function unitIn(said: string, name: TermName): Pick<Heading, "unit"> | undefined {
  if (/^(%|percent|pct)$/.test(said)) return { unit: "%" };
  if (/^([$€£]|usd|eur|gbp|cad)$/.test(said) && AMOUNTS.includes(name)) return { unit: "money" };
  if (DATES.includes(name) && /^[dmy/.]+$/.test(said))
    return { unit: said.startsWith("y") ? "year-first" : said.startsWith("d") ? "day-first" : "month-first" };
  return /^(years?)?$/.test(said) ? {} : undefined;
}

export function headingOf(cell: Cell): Heading | undefined {
  if (typeof cell !== "string" || cell.length > 100) return undefined;
  const [, stem, digits, suffix = ""] = /^(.*?)(\d*)([%$€£]|[([].*[)\]])?$/s.exec(headerKey(cell))!;
  const own = SPELLINGS.get(stem);
  const name = own ?? SYSTEM_SPELLINGS.find(([, pattern]) => pattern.test(stem))?.[0];
  if (!name || (digits && policyFields[name].kind !== "list")) return undefined;
  const unit = unitIn(suffix.replace(/^[([](in)?|[)\]]$/g, ""), name);
  return (
    unit && {
      name,
      number: digits ? Number(digits) : undefined,
      sureness: own ? SURENESS.own : SURENESS.system,
      ...unit,
    }
  );
}
