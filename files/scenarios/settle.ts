// What files leave unsaid: their steps, their yields' unit and their fund's form. It is settled on their first
// scenarios, whichever are asked for, so that every slice of a run reads them alike.
import { evidentForm, FUND_FORMS, type FundForm } from "../../functions/reading/fund-form";
import { InputError, show } from "../../src/errors";
import type { Layout } from "./layout";
import { question, YIELD_UNITS, type ScenarioRequest, type YieldUnit } from "./request";
import type { FileSeries } from "./series";
import { evidentUnit } from "./yields";

/** Twenty years of months. As years or quarters, that many would outlast any projection. */
const SURELY_MONTHS = 240;
const OUR_FORMS: Record<string, FundForm> = { equity: "levels", growth: "factors", return: "returns" };

export interface Sampled extends FileSeries {
  readonly file: Layout;
  readonly sample: readonly (readonly number[])[];
}

export function settleSteps(all: readonly Sampled[], request: ScenarioRequest): number {
  const told = all.flatMap(({ label, record, file }) =>
    [file.stepsPerYear, record?.stepsPerYear].flatMap((steps) => (steps === undefined ? [] : { label, steps })),
  );
  if (request.stepsPerYear) told.push({ label: "stepsPerYear", steps: request.stepsPerYear });
  const other = told.find(({ steps }) => steps !== told[0].steps);
  if (other) {
    throw new InputError(
      `Steps a year are ${told[0].steps} by ${told[0].label} and ${other.steps} by ${other.label}. They must agree.`,
    );
  }
  const lengths = all.map(({ sample }) => sample[0].length - 1);
  const odd = lengths.findIndex((length) => length !== lengths[0]);
  if (odd >= 0) {
    throw new InputError(
      `${all[0].label} has ${show(lengths[0] + 1)} dates and ${all[odd].label} has ${show(lengths[odd] + 1)}. Give files of one set.`,
    );
  }
  const steps = told[0]?.steps ?? (lengths[0] >= SURELY_MONTHS && lengths[0] % 12 === 0 ? 12 : undefined);
  if (steps === undefined)
    throw question(
      request,
      `${all[0].label} has ${show(lengths[0] + 1)} dates, which could be months or years.`,
      "stepsPerYear",
      [12, 1],
    );
  if (steps !== 1 && steps !== 12)
    throw new InputError(
      `${told[0].label} has ${steps} steps a year. Give a set with stepsPerYear=12 or stepsPerYear=1.`,
    );
  if (lengths[0] >= steps * request.years) return steps;
  throw new InputError(
    `${all[0].file.lines.place(all[0].file.lines.top[0].number)} starts scenarios of ${show(lengths[0] + 1)} dates, and ` +
      `${request.years} years need ${show(steps * request.years + 1)}, time 0 first. Use fewer years, or longer scenarios.`,
  );
}

/** One unit serves all the yields that are not ours. */
export function settleUnit(yields: readonly Sampled[], request: ScenarioRequest): YieldUnit {
  const ours = yields.find(({ record }) => record);
  if (ours && request.yieldUnits === "percent")
    throw new InputError(`${ours.label} holds decimals, as qmc scenarios wrote them. Leave out the yields' unit.`);
  if (ours || yields.length === 0) return "decimal";
  const units = yields.map(({ sample }) => evidentUnit(sample));
  const unit = request.yieldUnits ?? (units.every((each) => each === units[0]) ? units[0] : undefined);
  if (unit) return unit;
  const starts = yields.map(({ label, sample }) => `${label} starts at ${show(sample[0][0])}`).join(" and ");
  throw question(request, `${starts}. The yields could be decimals or in percent.`, "yieldUnits", YIELD_UNITS);
}

export function settleForm({ name, label, record, sample }: Sampled, request: ScenarioRequest): FundForm {
  const { fundHolds } = request;
  const ours = record && OUR_FORMS[name];
  if (ours && fundHolds && fundHolds !== ours)
    throw new InputError(`${label} holds ${ours}, as qmc scenarios wrote them, and not ${fundHolds}.`);
  const form = ours ?? fundHolds ?? evidentForm(sample);
  if (form) return form;
  const start = sample[0].slice(0, 4).map(show).join(", ");
  throw question(
    request,
    `${label} starts ${start}, which could be levels, or each step's factors or returns.`,
    "fundHolds",
    FUND_FORMS,
  );
}
