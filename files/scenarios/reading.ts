// How the files were read, in sentences for the user to check.
import { evidentForm, type FundForm } from "../../functions/reading/fund-form";
import { show } from "../../src/errors";
import type { Source } from "../source";
import { fileName } from "./names";
import type { YieldUnit } from "./request";
import type { FileSeries } from "./series";
import type { Sampled } from "./settle";
import { evidentUnit } from "./yields";

export const ROLES = { index: "the index", yields: "the five-year yield", shorts: "the three-month yield" } as const;
export type Role = keyof typeof ROLES;

/** Marks a sentence that holds a doubt. */
export const CHECK_THAT = "Check that";

const MOST_NAMED = 12;
const FORMS: Record<FundForm, string> = {
  levels: "levels",
  factors: "each step's growth factor after time 0",
  returns: "each step's simple return after time 0, as decimals",
};

export interface Settled {
  readonly chosen: readonly (Sampled & { readonly role: Role })[];
  readonly steps: number;
  readonly unit: YieldUnit;
  readonly form?: FundForm;
  /** The number of the files' first scenario. */
  readonly start: number;
}

function some(names: readonly string[]): string {
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(", ") + (more > 0 ? ` and ${show(more)} more` : "");
}

function absenceSentence(role: Role, { chosen }: Settled): string {
  const absence = `Nothing in the files was read as ${ROLES[role]}.`;
  if (role === "yields") return `${absence} ${CHECK_THAT}: today's yields hold in every scenario.`;
  return role === "shorts" && chosen.some((each) => each.role === "yields")
    ? `${absence} ${CHECK_THAT}: the five-year yield stands for it, and discounts every payment. If there is one, name it par_3m.`
    : absence;
}

/** Where no heading marks time 0, only a first column that every scenario shares does. */
function startSentences({ chosen, form }: Settled): string[] {
  const stray = chosen.find(
    ({ role, file, sample }) =>
      !file.hasTimes && (role !== "index" || form === "levels") && sample.some(([start]) => start !== sample[0][0]),
  );
  return stray
    ? [`The scenarios of ${stray.label} start from different values. ${CHECK_THAT} its first column is time 0.`]
    : [];
}

function seriesSentence(role: Role, settled: Settled): string {
  const { chosen, unit, form } = settled;
  const series = chosen.find((each) => each.role === role);
  if (!series) return absenceSentence(role, settled);
  const { label, record, sample, name } = series;
  const [taken, evident] = role === "index" ? [form, evidentForm(sample)] : [unit, evidentUnit(sample)];
  const warning =
    evident && evident !== taken && !record
      ? ` ${CHECK_THAT}: its numbers look like ${evident === "decimal" ? "decimals" : evident}.`
      : "";
  if (role !== "index")
    return `${label} is ${ROLES[role]}, read as half-yearly par, ${unit === "percent" ? "in percent" : "as decimals"}.${warning}`;
  const caution =
    record || /price$/i.test(name)
      ? ""
      : " It is taken as a price index: any dividends in it, as in the Academy's funds, are credited too.";
  return `${label} is the index, read as ${FORMS[form!]}.${warning}${caution}`;
}

export function readingOf(settled: Settled, offered: readonly FileSeries[], unused: readonly Source[]): string[] {
  const { chosen, steps, start } = settled;
  const files = [...new Set(chosen.map(({ file }) => file))];
  const record = chosen.find((series) => series.record)?.record;
  const layouts = [...new Set(files.map(({ description }) => description))];
  const columns = offered.filter(
    ({ source, at }) =>
      chosen.some((each) => each.source === source) && !chosen.some((each) => each.source === source && each.at === at),
  );
  return [
    `The layout is ${layouts.join("; and ")}. Steps are ${steps === 12 ? "months" : "years"}, and scenarios are numbered from ${show(start)}.`,
    ...(Object.keys(ROLES) as Role[]).map((role) => seriesSentence(role, settled)),
    ...startSentences(settled),
    ...files.flatMap(({ lines }) =>
      lines.titles > 0
        ? `What stands above line ${lines.top[0].number} of ${lines.source.name} was taken as a title.`
        : [],
    ),
    ...(record ? [`The set's record gives batches=${record.batches}, which any error of a CTE then uses.`] : []),
    ...(columns.length > 0 ? [`Columns not used: ${some(columns.map(({ name }) => name))}.`] : []),
    ...(unused.length > 0 ? [`Files not used: ${some(unused.map(fileName))}.`] : []),
  ];
}
