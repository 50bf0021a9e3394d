// The view's setup, kept in step with its sheet.
import { useEffect, useRef, useState } from "react";
import { addressOf, areaAt } from "../cells/addresses";
import { callsIn } from "../cells/calls";
import { anchored, formFrom } from "../forms/form";
import { withOptionsNamed } from "../forms/option-cells";
import { useForm, type FormState } from "../forms/use-form";
import type { Host, Workbook } from "../host";
import { useComputed } from "../parts/use-computed";
import type { SheetState } from "../parts/use-sheet";
import { cellsKey, NO_SETUP, setupCells, type Setup } from "./setup";
import { findSetup, isSetupSheet, readSetup, saveSetup, type StoredSetup } from "./setup-sheet";
import { BLOCK, BLOCK_FUNCTIONS, inView } from "./view-form";

interface Offer {
  readonly place: string;
  readonly setup: Setup;
}

export interface SetupState {
  readonly form: FormState;
  readonly setup: Setup;
  /** The sheet that holds it, if one does. */
  readonly savedTo?: string;
  /** Whether it came from a formula or a record. Running it must not replace the saved setup. */
  readonly isBorrowed: boolean;
  /** Why the setup sheet cannot be read. */
  readonly problem?: Error;
  /** Another setup that could be taken: that of the selected formula or the sheet in sight, or the saved one. */
  readonly offered?: Offer & { use(): void };
  change(tables: Partial<Pick<Setup, "columns" | "plans">>): void;
  /** Gives the sheet's name. */
  save(): Promise<string>;
}

const keyOf = (setup: Setup): string => cellsKey(setupCells(setup));

async function inFormula(workbook: Workbook, { selection, formula = "" }: SheetState): Promise<Offer | undefined> {
  const [call] = callsIn(formula);
  if (!selection || !call?.isWhole || !BLOCK_FUNCTIONS.includes(call.declaration)) return undefined;
  const named = await withOptionsNamed(workbook, call, selection.sheet);
  return {
    place: addressOf(areaAt(selection), { withSheet: true }),
    setup: { ...NO_SETUP, texts: inView(formFrom(named, selection.sheet)).texts },
  };
}

export function useSetup(host: Host, sheet: SheetState, isActive: boolean): SetupState {
  const { workbook } = host;
  const form = useForm(host, () => ({ declaration: BLOCK, texts: NO_SETUP.texts }), [], sheet, isActive);
  const [tables, setTables] = useState<Pick<Setup, "columns" | "plans">>(NO_SETUP);
  const setup = { texts: form.form.texts, columns: tables.columns, plans: tables.plans };
  const [isBorrowed, setIsBorrowed] = useState(false);
  const inSight = sheet.selection?.sheet;
  const watches = workbook && isActive;
  const { value: stored, problem } = useComputed(watches ? String(sheet.revision) : undefined, () =>
    findSetup(workbook!),
  );
  const { value: other } = useComputed(watches ? `${sheet.revision} ${inSight}` : undefined, async () =>
    inSight && (await isSetupSheet(workbook!, inSight)) ? readSetup(workbook!, inSight) : undefined,
  );
  const selected = useComputed(
    watches ? JSON.stringify([sheet.revision, sheet.selection, sheet.formula]) : undefined,
    () => inFormula(workbook!, sheet),
    0,
  );

  function use(next: Setup, isSaved: boolean): void {
    form.replace({ declaration: BLOCK, texts: next.texts });
    setTables(next);
    setIsBorrowed(!isSaved);
    // A borrowed setup is saved to a sheet of its own.
    known.current = isSaved ? keyOf(next) : "";
  }

  // What the pane last read from the sheet or wrote to it. Edits on the sheet are followed unless the pane has its own.
  const known = useRef(keyOf(NO_SETUP));
  const [key, storedKey] = [keyOf(setup), stored && keyOf(stored.setup)];
  useEffect(() => {
    if (!stored || storedKey === known.current || key !== known.current) return;
    use(stored.setup, true);
  }, [storedKey]);

  const onSheet = (found: StoredSetup | undefined): Offer | undefined =>
    found && { place: `"${found.sheet}"`, setup: found.setup };
  const offers = [
    selected.value,
    onSheet(other?.sheet === inSight ? other : undefined),
    isBorrowed ? onSheet(stored) : undefined,
  ];
  const offer = offers.find((each) => each && keyOf(each.setup) !== key);
  return {
    form,
    setup,
    savedTo: storedKey === key ? stored!.sheet : undefined,
    isBorrowed,
    problem,
    offered: offer && { ...offer, use: () => use(offer.setup, keyOf(offer.setup) === storedKey) },
    change: (some) => setTables((old) => ({ ...old, ...some })),
    async save() {
      const texts = inSight ? anchored(form.form, inSight).texts : setup.texts;
      const name = await saveSetup(workbook!, { ...setup, texts }, known.current);
      known.current = keyOf({ ...setup, texts });
      setIsBorrowed(false);
      form.settle();
      return name;
    },
  };
}
