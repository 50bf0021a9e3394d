// The view's extract and inputs, read again whenever they change.
import { useState } from "react";
import { blobSource } from "../../files/source";
import { headerTest } from "../../functions/reading/policy-table/extract";
import { readOnly, type ReadingLine } from "../../functions/reading/policy-table/report";
import { MARKET } from "../../functions/reading/policy-table/term-names";
import { unlessRefused } from "../../src/errors";
import type { Form } from "../forms/form";
import { useInputs, type LiveInputs } from "../forms/use-form";
import type { Host } from "../host";
import { useComputed, type Computed } from "../parts/use-computed";
import type { SheetState } from "../parts/use-sheet";
import { blockOf, ownTables, type Block } from "./block";
import type { ChosenFile } from "./extract-section";
import { policiesInCells, policiesInFile, type Policies } from "./policies";
import type { Setup } from "./setup";
import { formToRead, isProjecting } from "./view-form";

interface Sources {
  readonly form: Form;
  readonly setup: Setup;
  readonly chosen?: ChosenFile;
  /** Changes with each choice of scenario files. */
  readonly scenarioFiles: number;
  /** A run reads the rows itself. */
  readonly isRunning: boolean;
}

interface LiveBlock {
  readonly policies?: Policies;
  readonly inputs: LiveInputs;
  /** The same for as long as a run would give the same results. */
  readonly key?: string;
  readonly block?: Block;
  readonly reading: Computed<ReadingLine[]>;
  /** How much of the reading is done, in percent. */
  readonly share: number;
  readonly isReady: boolean;
  readonly isBusy: boolean;
  readonly problem?: Error;
}

export function useBlock(
  host: Host,
  sheet: SheetState,
  isActive: boolean,
  { form, setup, chosen, scenarioFiles, isRunning }: Sources,
): LiveBlock {
  const { texts } = setup;
  const home = sheet.selection?.sheet ?? "";
  const place = chosen
    ? [chosen.number, chosen.settings]
    : texts.policies.trim() && [texts.policies, home, sheet.revision];
  const policies = useComputed(isActive ? JSON.stringify(place) : undefined, async (signal) => {
    if (!chosen) return place ? policiesInCells(host, texts.policies, home, signal) : undefined;
    const isHeader = unlessRefused(() => headerTest(ownTables(setup), true)) ?? (() => false);
    return policiesInFile(blobSource(chosen.file), chosen.settings, JSON.stringify(place), isHeader);
  });
  const inputs = useInputs(host, formToRead(form), sheet, isActive);
  const untyped = MARKET.filter((name) => !texts[name]?.trim());
  // It follows the contents, so that a change elsewhere in the workbook starts no second pass over a large extract.
  const key =
    policies.value &&
    inputs.value &&
    JSON.stringify([
      policies.value.key,
      inputs.value.text,
      host.settings.current(),
      setup.columns,
      setup.plans,
      untyped,
      isProjecting(texts) && scenarioFiles,
    ]);
  const block = useComputed(
    isActive ? key : undefined,
    (signal) => blockOf(host, policies.value!, setup, inputs.value!.args, signal),
    0,
  );
  const isReady = Boolean(key && block.value) && !block.isBusy;
  const [share, setShare] = useState(0);
  const reading = useComputed(isActive && isReady && !isRunning ? key : undefined, async (signal) => {
    setShare(0);
    return readOnly(await block.value!.open(signal), (_, fraction) => setShare(Math.floor(100 * fraction)));
  });
  const isBusy = policies.isBusy || inputs.isBusy || (Boolean(key) && block.isBusy);
  const problem = policies.problem ?? inputs.problem ?? (key ? block.problem : undefined);
  return {
    policies: policies.value,
    inputs,
    key,
    block: key ? block.value : undefined,
    reading,
    share,
    isReady,
    isBusy,
    problem,
  };
}
