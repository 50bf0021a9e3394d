// An annuity's form shows, and writes, only what its design reads.
import { LIFE_TERMS } from "../../functions/reading/annuity-terms";
import { interimOptions, isTermOf, type TermName } from "../../functions/reading/fields/annuity";
import type { Design } from "../../src/annuities/terms";
import { unlessRefused } from "../../src/errors";
import type { Form } from "../forms/form";

function designOf({ declaration, texts }: Form): Design | undefined {
  const field = declaration.arguments.design;
  return field && texts.design && !texts.design.startsWith("=")
    ? (unlessRefused(() => field.read([[texts.design]], "design")) as Design | undefined)
    : undefined;
}

/** What was typed for another design is kept in the form's state, and comes back with that design. */
export function forItsDesign(form: Form): Form {
  const design = designOf(form);
  if (!design) return form;
  return {
    ...form,
    texts: Object.fromEntries(
      Object.entries(form.texts).map(([name, text]) => [name, isTermOf(design, name as TermName) ? text : ""]),
    ),
  };
}

/** A field that only serves another is out of sight until that is filled in, unless it holds something itself. */
export function isShown(form: Form, name: string): boolean {
  const { texts } = form;
  const design = designOf(form);
  if (design && !isTermOf(design, name as TermName)) return false;
  if (!("design" in form.declaration.arguments) || texts[name]) return true;
  if (name in interimOptions) return texts.output === "interim" || Boolean(texts.output?.startsWith("="));
  if (name === "minimumCap") return Boolean(texts.budget);
  return !LIFE_TERMS.includes(name as TermName) || Boolean(texts.mortalityTable);
}

/** Whether the design has no value without this option. */
export const isNeeded = (form: Form, name: string): boolean => name === "fixedRate" && designOf(form) === "fixed";
