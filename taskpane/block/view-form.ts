// The Block view has one form, for valuing and for projecting, so that the two share their extract and assumptions.
import { isOwnModel } from "../../functions/calls/block/projection-request";
import type { Declaration } from "../../functions/calls/declaration";
import { declarationNamed } from "../../functions/catalog";
import { interimOptions } from "../../functions/reading/fields/annuity";
import { blankAs, cellField, optional, word, type Field } from "../../functions/reading/fields/kinds";
import { givenPaths, projectionModel, projectionOptions } from "../../functions/reading/fields/projection";
import { scenarios, setOptions, years } from "../../functions/reading/fields/scenario-set";
import { FUND_FORMS } from "../../functions/reading/fund-form";
import { MARKET } from "../../functions/reading/policy-table/term-names";
import { fieldsOf, type Form } from "../forms/form";

const VALUATION = declarationNamed("EIABLOCK");
const PROJECTION = declarationNamed("EIAPROJECT");

/** The formulas that the view can take its inputs from. */
export const BLOCK_FUNCTIONS = [VALUATION, PROJECTION];

export const fileOptions = {
  fund: blankAs(
    cellField<string | undefined>("text", "Which of the files' funds is the index, where there are several.", String),
    undefined,
  ),
  fundHolds: optional(word("What the fund's figures are, where the files do not show it.", FUND_FORMS), undefined),
  yieldUnits: optional(
    word("What the files' yields are, where they do not show it.", ["decimal", "percent"]),
    undefined,
  ),
  fileSteps: optional(word("The files' dates a year, where they do not show it.", ["1", "12"]), undefined),
};

const projecting: Record<string, Field> = {
  model: optional(projectionModel, undefined),
  scenarios: optional(scenarios, undefined),
  horizon: optional(years, undefined),
  ...Object.fromEntries(Object.entries(projectionOptions).filter(([name]) => !(name in VALUATION.arguments))),
  ...fileOptions,
};

export const BLOCK: Declaration = { ...VALUATION, options: { ...VALUATION.options, ...projecting } };

/** Not a field but the text beside them: "project" while the view projects. */
export const TASK = "task";

export const isProjecting = (texts: Form["texts"]): boolean => texts[TASK] === "project";

/** A real-world set, which is what a reserve needs, in batches for its error. */
export const FIRST_PROJECTION = { model: "airg", scenarios: "1024", horizon: "30", equity: "rsln", batches: "16" };

const OWN_PATHS = [...Object.keys(givenPaths), ...Object.keys(fileOptions)];

/** Whether a field has a use in that task and with that model. What the others hold is kept, and not read. */
export function isInUse(texts: Form["texts"], name: string): boolean {
  if (!isProjecting(texts)) return !(name in projecting);
  if (name === "results" || name === "by" || name in interimOptions) return false;
  if (name in setOptions && name !== "dividend" && name !== "batches") return !isOwnModel(texts.model);
  if (texts.model === "new-york")
    return name === "indexPaths" || !(OWN_PATHS.includes(name) || name === "scenarios" || name === "batches");
  return texts.model === "given" || !OWN_PATHS.includes(name);
}

/** A formula's form as the view's. */
export function inView({ declaration, texts }: Form): Form {
  if (declaration !== PROJECTION) return { declaration: BLOCK, texts };
  const renamed: Record<string, string> = { curve: "rate", years: "horizon" };
  const own = Object.entries(texts).map(([name, text]) => [renamed[name] ?? name, text]);
  const fields = fieldsOf(BLOCK);
  return {
    declaration: BLOCK,
    texts: { dividend: "", vol: "", ...Object.fromEntries(own.filter(([name]) => name in fields)), [TASK]: "project" },
  };
}

/** With 0 for the extract, which is read apart, and for a market that is still to be typed. */
export function formToRead({ texts }: Form): Form {
  const used = Object.entries(texts).filter(([name]) => isInUse(texts, name));
  const market = MARKET.map((name) => [name, texts[name]?.trim() || "0"]);
  return { declaration: BLOCK, texts: { ...Object.fromEntries([...used, ...market]), policies: "0" } };
}
