// A form that follows the workbook: it reads the cells that it points at, and loads the formula that is selected.
import { useEffect, useRef, useState } from "react";
import type { Declaration } from "../../functions/calls/declaration";
import { addressOf, areaAt } from "../cells/addresses";
import { callsIn } from "../cells/calls";
import { type Arguments, resolve } from "../cells/resolve";
import type { Area, Host } from "../host";
import { type Computed, useComputed } from "../parts/use-computed";
import { useSettings } from "../parts/use-settings";
import type { SheetState } from "../parts/use-sheet";
import { anchored, type Form, formFrom, sourcesOf } from "./form";

/** The cell that a form was loaded from or written to. */
export interface Origin {
  cell: Area;
  formula: string;
}

export interface FormState {
  form: Form;
  /** Set while that cell is selected. */
  origin?: Origin;
  isEdited?: boolean;
  /** Brings back what had been typed before a selected cell took its place. */
  restore?(): void;
  /** The field that waits for cells to be selected. */
  picking?: string;
  replace(form: Form): void;
  edit(name: string, text: string): void;
  /** Gives the addresses typed their sheet, so that they keep their meaning when another is shown. */
  settle(): void;
  /** Undefined ends it, and puts the selection back where it was. */
  pick(name: string | undefined): void;
  /** Waits while the form is written to a cell, which therefore need not be loaded. */
  writing(origin: Origin, work: Promise<void>): Promise<void>;
}

interface State extends Pick<FormState, "form" | "origin" | "isEdited" | "picking"> {
  displaced?: Form;
}

const placeOf = (area: Area | undefined): string | undefined => area && addressOf(areaAt(area), { withSheet: true });

export function useForm(
  { workbook }: Host,
  initial: () => Form,
  offered: readonly Declaration[],
  { selection, formula }: SheetState,
  isActive: boolean,
): FormState {
  const [state, setState] = useState<State>(() => ({ form: initial() }));
  const place = placeOf(selection);
  const seen = useRef<string>(undefined);
  const isWriting = useRef(false);
  const beforePicking = useRef<Area>(undefined);

  useEffect(() => {
    const now = `${place} ${formula}`;
    if (!isActive || state.picking || seen.current === now) return;
    seen.current = now;
    const [call] = callsIn(formula ?? "");
    if (isWriting.current || !selection || !formula || !call?.isWhole || !offered.includes(call.declaration)) return;
    setState((old) => {
      const isOwn = placeOf(old.origin?.cell) === place && old.origin?.formula === formula;
      if (isOwn) return old;
      const displaced = old.isEdited ? old.form : old.displaced;
      return { form: formFrom(call, selection.sheet), origin: { cell: areaAt(selection), formula }, displaced };
    });
  }, [place, formula, isActive]);

  const { form, origin, isEdited, displaced, picking } = state;
  return {
    form,
    picking,
    isEdited,
    origin: placeOf(origin?.cell) === place && origin?.formula === formula ? origin : undefined,
    restore: displaced && (() => setState({ form: displaced, isEdited: true })),
    replace: (next) => setState({ form: next }),
    edit: (name, text) =>
      setState((old) => ({
        form: { ...old.form, texts: { ...old.form.texts, [name]: text } },
        origin: old.origin,
        isEdited: true,
      })),
    settle: () => setState((old) => (selection ? { ...old, form: anchored(old.form, selection.sheet) } : old)),
    pick(name) {
      if (!picking) beforePicking.current = selection;
      if (!name && beforePicking.current) workbook?.select(beforePicking.current).catch(console.error);
      setState((old) => ({ ...old, picking: name }));
    },
    async writing(cell, work) {
      isWriting.current = true;
      await work.finally(() => (isWriting.current = false));
      setState((old) => ({ form: old.form, origin: cell, isEdited: old.form.texts !== form.texts }));
    },
  };
}

export interface Inputs {
  declaration: Declaration;
  args: Arguments;
}

/** The value's `text` changes only when its arguments do. */
export interface LiveInputs extends Computed<Inputs & { text: string }> {
  /** The formula's arguments as they would be written, unless a field is at fault. */
  sources?: string[];
  /** Changes with whatever a result depends on. Undefined while there is nothing to compute. */
  key?: string;
}

/** The form's arguments as values, kept up with the cells and the settings. */
export function useInputs(host: Host, form: Form, { selection, revision }: SheetState, isActive: boolean): LiveInputs {
  const { settings } = useSettings(host);
  const { declaration } = form;
  const sheet = selection?.sheet ?? "";
  let sources: string[] | undefined;
  try {
    sources = sourcesOf(form);
  } catch {
    // It is thrown again below, where it becomes the problem to show.
  }
  const written = JSON.stringify([declaration.name, sources ?? form.texts]);
  const hasCells = /[a-z]/i.test((sources ?? []).join().replace(/"[^"]*"|TRUE|FALSE/g, ""));
  const inputs = useComputed(
    isActive ? JSON.stringify([written, hasCells && [sheet, revision, settings]]) : undefined,
    async (signal) => {
      const args = await resolve(host, sourcesOf(form), sheet, signal);
      return { declaration, args, text: JSON.stringify([declaration.name, args]) };
    },
  );
  const key = inputs.isBusy || !inputs.value ? undefined : inputs.value.text + JSON.stringify(settings);
  return { ...inputs, sources, key };
}

/** A result of the inputs, which shares their delay and their problem. */
export function useResult<Value>(
  inputs: LiveInputs,
  compute: (inputs: Inputs, signal: AbortSignal) => Promise<Value>,
): Computed<Value> {
  const result = useComputed(inputs.key, (signal) => compute(inputs.value!, signal), 0);
  return inputs.problem ? { isBusy: inputs.isBusy, problem: inputs.problem } : result;
}
