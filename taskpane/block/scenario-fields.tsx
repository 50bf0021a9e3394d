// The scenarios that a block is projected through.
import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { isOwnModel } from "../../functions/calls/block/projection-request";
import { givenPaths } from "../../functions/reading/fields/projection";
import { setOptions } from "../../functions/reading/fields/scenario-set";
import { FormField } from "../forms/form-field";
import type { FormState } from "../forms/use-form";
import { counted } from "../parts/numbers";
import { Buttons, Fold, Hint, Section } from "../parts/section";
import type { SheetState } from "../parts/use-sheet";
import { TABLE_FILES } from "./extract-section";
import { OpenButton } from "./open-button";
import { fileOptions, FIRST_PROJECTION, isInUse } from "./view-form";

const MAIN = ["model", "scenarios", "horizon", "equity", "batches", ...Object.keys(givenPaths)];

/** The fields that are shown here, and not among the assumptions. */
export const SCENARIO_FIELDS = [
  ...new Set([...MAIN, "first", ...Object.keys(setOptions), ...Object.keys(fileOptions)]),
].filter((name) => name !== "dividend");

interface Props {
  state: FormState;
  cells?: SheetState;
  files: readonly File[];
  onChoose(files: File[]): void;
}

export function ScenarioFields({ state, cells, files, onChoose }: Props): ReactNode {
  const { texts } = state.form;
  /** A count that was only suggested must not cut the user's own set short. */
  function edit(name: string, text: string): void {
    state.edit(name, text);
    if (name !== "model" || isOwnModel(text) === isOwnModel(texts.model)) return;
    const [from, to] = isOwnModel(text) ? [FIRST_PROJECTION.scenarios, ""] : ["", FIRST_PROJECTION.scenarios];
    if ((texts.scenarios ?? "") === from) state.edit("scenarios", to);
  }
  const field = (name: string): ReactNode => (
    <FormField key={name} name={name} state={{ ...state, edit }} cells={cells} />
  );
  const used = SCENARIO_FIELDS.filter((name) => isInUse(texts, name));
  // Heston equity has no default model, so its field must be in sight.
  const main = used.filter((name) => MAIN.includes(name) || (name === "equityVol" && texts.equity === "heston"));
  const more = used.filter((name) => !main.includes(name) && !(name in fileOptions));
  const filled = more.filter((name) => texts[name]).length;
  return (
    <Section title="Scenarios">
      {main.map(field)}
      {texts.model === "given" && (
        <>
          <Hint>
            {files.length > 0
              ? `${files.length > 3 ? counted(files.length, "file") : files.map(({ name }) => name).join(", ")}. Nothing leaves this computer.`
              : "Point at the paths above, or open files in our layouts, the Academy's or GOES's. Select all of a set's files together."}
          </Hint>
          <Buttons>
            <OpenButton subject="Scenarios" accept={`${TABLE_FILES},.json`} multiple onOpen={onChoose} />
            {files.length > 0 && (
              <Button size="small" onClick={() => onChoose([])}>
                Use cells instead
              </Button>
            )}
          </Buttons>
          {files.length > 0 && Object.keys(fileOptions).map(field)}
        </>
      )}
      <Fold title={filled > 0 ? `More about the scenarios (${filled} set)` : "More about the scenarios"}>
        {more.map(field)}
      </Fold>
    </Section>
  );
}
