// The market, the tables and the options that serve every policy.
import { Caption1, Checkbox } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { readMortalityFiles } from "../../files/mortality-file";
import { readSmallTable } from "../../files/small-table";
import { blobSource } from "../../files/source";
import { isBlank } from "../../functions/reading/cells";
import { blockOptions, RESULTS, USUAL_RESULTS, type ResultName } from "../../functions/reading/fields/block";
import type { Layout } from "../../functions/reading/policy-table/layout";
import { EXTRA_RESULTS } from "../../src/annuities/block/without-paths";
import { unlessRefused } from "../../src/errors";
import { addressOf, areaAt } from "../cells/addresses";
import { addSheet, writeTable } from "../cells/writing";
import { fieldsOf } from "../forms/form";
import { FormField } from "../forms/form-field";
import { IS_TABLE, readerFields } from "../forms/surface-reader";
import type { FormState, LiveInputs } from "../forms/use-form";
import { choiceLabel, labelOf } from "../forms/words";
import type { Workbook } from "../host";
import type { Job } from "../parts/job";
import { Choice } from "../parts/labelled";
import { Fold, Pairs, Section } from "../parts/section";
import type { SheetState } from "../parts/use-sheet";
import { VolatilityField } from "../price/volatility-field";
import { TABLE_FILES } from "./extract-section";
import { OpenButton } from "./open-button";
import { SCENARIO_FIELDS } from "./scenario-fields";
import { asFigure } from "./setup";
import { BLOCK, isInUse, isProjecting } from "./view-form";

/** The fields that a file can fill, with the name of the sheet that it is copied to. */
const SHEETS: Record<string, string> = {
  rate: "Rates",
  vol: "Volatilities",
  indexHistory: "Index closes",
  mortalityTable: "Mortality",
  improvement: "Improvement",
  plans: "Plans",
};

const isMortality = (name: string): boolean => name === "mortalityTable" || name === "improvement";

/** Copies a table to a sheet of its own, so that the workbook keeps what the block was valued on. It gives a formula for it. */
async function importTable(workbook: Workbook, name: string, files: readonly File[]): Promise<string> {
  const sources = files.map(blobSource);
  const table = isMortality(name)
    ? await readMortalityFiles(sources)
    : await readSmallTable(sources[0], name === "rate" || name === "vol");
  const corner = await addSheet(workbook, SHEETS[name]);
  await writeTable(
    workbook,
    corner,
    table.map((row) => row.map((cell) => (isBlank(cell) ? null : name === "plans" ? cell : asFigure(cell)))),
  );
  return `=${addressOf(areaAt(corner, table.length, table[0].length), { withSheet: true, isFixed: true })}`;
}

const MAIN = ["rate", "dividend", "vol", "indexHistory", "valuationDate", "mortalityTable"];
const FOR_A_RESERVE = ["earnedRate", "turnover", "dynamicLapse"];
const OWN_CONTROLS = ["policies", "results", "by", "show"];

interface Props {
  state: FormState;
  inputs: LiveInputs;
  layout?: Layout;
  workbook?: Workbook;
  sheet: SheetState;
  job: Job;
}

export function Assumptions({ state, inputs, layout, workbook, sheet, job }: Props): ReactNode {
  const { texts } = state.form;
  const cells = workbook && sheet;

  const open = (name: string, files: File[]): void =>
    job.start(async () => {
      state.edit(name, await importTable(workbook!, name, files));
      if (name === "vol") state.edit(IS_TABLE, "");
      return { intent: "success", text: `Copied ${files.map((file) => file.name).join(" and ")} to a new sheet.` };
    });

  function field(name: string): ReactNode {
    const opener = workbook && name in SHEETS && (
      <OpenButton
        subject={labelOf(BLOCK, name)}
        accept={isMortality(name) ? `${TABLE_FILES},.xml` : TABLE_FILES}
        multiple={isMortality(name)}
        isIcon
        onOpen={(files) => open(name, files)}
      />
    );
    return name === "vol" ? (
      <VolatilityField key={name} state={state} inputs={inputs} cells={cells} extra={opener} />
    ) : (
      <FormField key={name} name={name} state={state} cells={cells} extra={opener} />
    );
  }

  const main = isProjecting(texts) ? [...MAIN, ...FOR_A_RESERVE] : MAIN;
  const more = Object.keys(fieldsOf(BLOCK)).filter(
    (name) =>
      isInUse(texts, name) &&
      ![...main, ...OWN_CONTROLS, ...SCENARIO_FIELDS, ...Object.keys(readerFields(BLOCK))].includes(name),
  );
  const filled = more.filter((name) => texts[name]).length;
  const results =
    unlessRefused(() => blockOptions.results.read([[texts.results?.replace(/^="|"$/g, "") || 0]], "results")) ??
    USUAL_RESULTS;
  const toggle = (name: ResultName): void =>
    state.edit("results", RESULTS.filter((each) => (each === name) !== results.includes(each)).join(", "));
  const labels = layout?.labels.map((column) => String(layout.header[column])) ?? [];
  return (
    <>
      <Section title="Market and assumptions">
        {main.map(field)}
        <Fold title={filled > 0 ? `More terms (${filled} set)` : "More terms"}>{more.map(field)}</Fold>
      </Section>
      {!isProjecting(texts) && (
        <Section title="Results wanted">
          <Choice
            label={labelOf(BLOCK, "by")}
            value={texts.by ?? ""}
            choices={[
              ["", "The whole block"],
              ["design", labelOf(BLOCK, "design")],
              ...labels.map((label) => [label, label] as const),
            ]}
            onChange={(value) => state.edit("by", value)}
          />
          <Pairs>
            {EXTRA_RESULTS.map((name) => (
              <Checkbox
                key={name}
                label={<Caption1>{choiceLabel(name)}</Caption1>}
                checked={results.includes(name)}
                onChange={() => toggle(name)}
              />
            ))}
          </Pairs>
        </Section>
      )}
    </>
  );
}
