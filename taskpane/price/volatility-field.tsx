import { Caption1, Checkbox } from "@fluentui/react-components";
import { type ReactNode, useEffect, useMemo } from "react";
import { isSingle } from "../../functions/reading/cells";
import { isBlock } from "../../functions/reading/surface-table/block";
import { argumentOf } from "../cells/resolve";
import { FormField } from "../forms/form-field";
import { IS_TABLE, needsReader, READER_OPTIONS, readsTable } from "../forms/surface-reader";
import type { FormState, LiveInputs } from "../forms/use-form";
import { Fold, Inset } from "../parts/section";
import type { SheetState } from "../parts/use-sheet";

/** What the reader asks for most. */
const ALWAYS_SHOWN = ["spot", "valuationDate"];

/** The volatility, and for a dealer's table the options of the QMC.SURFACE that the formula puts around it. */
export function VolatilityField({
  state,
  inputs,
  cells,
  extra,
}: {
  state: FormState;
  inputs: LiveInputs;
  cells?: SheetState;
  extra?: ReactNode;
}): ReactNode {
  const { texts } = state.form;
  const { value } = inputs;
  const range = useMemo(() => value && argumentOf(value.declaration, value.args, "vol"), [value]);
  const isRefused = useMemo(() => range !== undefined && needsReader(range), [range]);
  const isDue = isRefused && !inputs.isBusy && !texts[IS_TABLE];
  useEffect(() => {
    if (isDue) state.edit(IS_TABLE, "TRUE");
  }, [isDue]);

  // What was said of the cells before does not hold for others.
  function edit(name: string, text: string): void {
    state.edit(name, text);
    if (text !== texts.vol) state.edit(IS_TABLE, "");
  }

  const isTable = readsTable(texts);
  const mayBeTable = range ? !isSingle(range) && !isBlock(range) : texts.vol.startsWith("=");
  const field = ({ name }: { name: string }): ReactNode => (
    <FormField key={name} name={name} state={state} cells={cells} />
  );
  const more = READER_OPTIONS.filter(({ option }) => !ALWAYS_SHOWN.includes(option));
  const filled = more.filter(({ name }) => texts[name]).length;
  return (
    <>
      <FormField name="vol" state={{ ...state, edit }} cells={cells} extra={extra} />
      {(isTable || (mayBeTable && !/^=\s*QMC\./i.test(texts.vol))) && (
        <Checkbox
          label={<Caption1>It is a table by strike, as a dealer gives it</Caption1>}
          checked={isTable}
          onChange={() => state.edit(IS_TABLE, isTable ? "FALSE" : "TRUE")}
        />
      )}
      {isTable && (
        <Inset>
          {READER_OPTIONS.filter((option) => !more.includes(option)).map(field)}
          <Fold title={filled > 0 ? `More about the table (${filled} set)` : "More about the table"}>
            {more.map(field)}
          </Fold>
        </Inset>
      )}
    </>
  );
}
