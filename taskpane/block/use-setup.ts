// The view's setup, kept in step with its sheet.
import { useEffect, useRef, useState } from "react";
import { anchored } from "../forms/form";
import { useForm, type FormState } from "../forms/use-form";
import type { Host } from "../host";
import { useComputed } from "../parts/use-computed";
import type { SheetState } from "../parts/use-sheet";
import { BLOCK, cellsKey, NO_SETUP, setupCells, type Setup } from "./setup";
import { findSetup, isSetupSheet, readSetup, saveSetup, type StoredSetup } from "./setup-sheet";

export interface SetupState {
  readonly form: FormState;
  readonly setup: Setup;
  /** The sheet that holds it, if one does. */
  readonly savedTo?: string;
  /** Whether it is that of a formula or a record, unchanged. Running one must not replace the saved setup. */
  readonly isBorrowed: boolean;
  /** Why the setup sheet cannot be read. */
  readonly problem?: Error;
  /** The sheet in sight, if it is another setup or a run's record. */
  readonly offered?: StoredSetup;
  change(tables: Partial<Pick<Setup, "columns" | "plans">>): void;
  use(setup: Setup): void;
  /** Gives the sheet's name. */
  save(): Promise<string>;
}

const keyOf = (setup: Setup): string => cellsKey(setupCells(setup));

export function useSetup(host: Host, sheet: SheetState, isActive: boolean): SetupState {
  const { workbook } = host;
  const form = useForm(host, () => ({ declaration: BLOCK, texts: NO_SETUP.texts }), [BLOCK], sheet, isActive);
  const [tables, setTables] = useState<Pick<Setup, "columns" | "plans">>(NO_SETUP);
  const setup = { texts: form.form.texts, columns: tables.columns, plans: tables.plans };
  const [borrowed, setBorrowed] = useState<string>();
  const inSight = sheet.selection?.sheet;
  const watches = workbook && isActive;
  const { value: stored, problem } = useComputed(watches ? String(sheet.revision) : undefined, () =>
    findSetup(workbook!),
  );
  const { value: other } = useComputed(watches ? `${sheet.revision} ${inSight}` : undefined, async () =>
    inSight && (await isSetupSheet(workbook!, inSight)) ? readSetup(workbook!, inSight) : undefined,
  );

  function use(next: Setup): void {
    form.replace({ declaration: BLOCK, texts: next.texts });
    setTables(next);
    setBorrowed(keyOf(next));
  }

  // What the pane last read from the sheet or wrote to it. Edits on the sheet are followed unless the pane has its own.
  const known = useRef(keyOf(NO_SETUP));
  const [key, storedKey] = [keyOf(setup), stored && keyOf(stored.setup)];
  useEffect(() => {
    if (!stored || storedKey === known.current || key !== known.current) return;
    known.current = storedKey!;
    use(stored.setup);
  }, [storedKey]);

  return {
    form,
    setup,
    savedTo: storedKey === key ? stored!.sheet : undefined,
    isBorrowed: key === borrowed || (form.origin !== undefined && !form.isEdited),
    problem,
    offered: other && other.sheet === inSight && keyOf(other.setup) !== key ? other : undefined,
    change: (some) => setTables((old) => ({ ...old, ...some })),
    use,
    async save() {
      const texts = inSight ? anchored(form.form, inSight).texts : setup.texts;
      const name = await saveSetup(workbook!, { ...setup, texts }, known.current);
      known.current = keyOf({ ...setup, texts });
      form.settle();
      return name;
    },
  };
}
