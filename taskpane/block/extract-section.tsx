import { type ReactNode } from "react";
import { Button } from "@fluentui/react-components";
import { FormField } from "../forms/form-field";
import type { FormState } from "../forms/use-form";
import { Choice } from "../parts/labelled";
import { figure } from "../parts/numbers";
import { Buttons, Fold, Hint, Section } from "../parts/section";
import type { SheetState } from "../parts/use-sheet";
import { OpenButton } from "./open-button";
import { FILE_FIELDS, type FileSettings, type Policies } from "./policies";

export const TABLE_FILES = ".csv,.txt,.tsv,.xlsx,.xlsm";

export interface ChosenFile {
  readonly file: File;
  /** Goes up with each choice. */
  readonly number: number;
  readonly settings: FileSettings;
}

const DETECTED = ["", "Detected"] as const;
const ENCODINGS = ["utf-8", "windows-1252", "windows-1250", "windows-1251", "shift_jis", "gbk", "euc-kr", "macintosh"];

interface Props {
  state: FormState;
  cells?: SheetState;
  chosen?: ChosenFile;
  policies?: Policies;
  onChoose(chosen: ChosenFile | undefined): void;
}

let choices = 0;

export function ExtractSection({ state, cells, chosen, policies, onChoose }: Props): ReactNode {
  function setting(name: keyof FileSettings, values: readonly (readonly [string, string])[]): ReactNode {
    const change = (value: string): void =>
      onChoose({ ...chosen!, settings: { ...chosen!.settings, [name]: value || undefined } });
    return <Choice label={FILE_FIELDS[name]} value={chosen!.settings[name] ?? ""} choices={values} onChange={change} />;
  }
  const sheets = policies?.sheets;
  return (
    <Section title="Extract">
      {chosen ? (
        <Hint>
          {chosen.file.name}, {figure(chosen.file.size / 1000, 3)} kB{policies?.sheet && `, sheet "${policies.sheet}"`}.
          It stays on this computer.
        </Hint>
      ) : (
        <>
          <Hint>Open a CSV or xlsx file of any size{cells && ", or point at the policies and their header"}.</Hint>
          {cells && <FormField name="policies" state={state} cells={cells} />}
        </>
      )}
      <Buttons>
        <OpenButton
          subject="Extract"
          accept={TABLE_FILES}
          onOpen={([file]) => onChoose({ file, number: ++choices, settings: {} })}
        />
        {chosen && cells && (
          <Button size="small" onClick={() => onChoose(undefined)}>
            Use cells instead
          </Button>
        )}
      </Buttons>
      {chosen && (
        <Fold title="About the file">
          {sheets ? (
            setting("sheet", [DETECTED, ...sheets.map((name) => [name, name] as const)])
          ) : (
            <>
              {setting("decimal", [DETECTED, ["point", "Point"], ["comma", "Comma"]])}
              {setting("encoding", [DETECTED, ...ENCODINGS.map((name) => [name, name] as const)])}
            </>
          )}
        </Fold>
      )}
    </Section>
  );
}
