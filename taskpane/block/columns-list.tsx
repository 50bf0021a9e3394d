// How each column of the extract was read, and the lists that correct it.
import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { isBlank, type Cell } from "../../functions/reading/cells";
import { LABEL, unitsOf } from "../../functions/reading/policy-table/column-map";
import { headerKey } from "../../functions/reading/policy-table/headings";
import type { ReadingLine } from "../../functions/reading/policy-table/report";
import { TERM_NAMES } from "../../functions/reading/policy-table/term-names";
import { labelText } from "../../functions/reading/row-source";
import { choiceLabel, labelOf } from "../forms/words";
import { Choice } from "../parts/labelled";
import { Buttons, Stack } from "../parts/section";
import type { Block } from "./block";
import type { Setup } from "./setup";
import { BLOCK } from "./view-form";

type Columns = Setup["columns"];

const TERMS = TERM_NAMES.map((name) => [name, labelOf(BLOCK, name)] as const).sort(([, left], [, right]) =>
  left.localeCompare(right),
);

interface Props {
  block: Block;
  /** Absent until every row has been read. */
  reading?: readonly ReadingLine[];
  columns: Columns;
  /** Absent where the form points at a table of columns, which is then what counts. */
  onChange?(columns: Columns): void;
}

export function ColumnsList({ block: { layout, sample }, reading, columns, onChange }: Props): ReactNode {
  const { header, terms, unused } = layout;
  const rowFor = (cell: Cell): readonly Cell[] | undefined =>
    onChange ? columns.find(([name]) => headerKey(name) === headerKey(cell)) : undefined;
  function change(cell: Cell, term: Cell, unit = ""): void {
    onChange!([...columns.filter((row) => row !== rowFor(cell)), ...(term === "" ? [] : [[cell, term, unit]])]);
  }

  function item(cell: Cell, column: number): ReactNode {
    const term = [...terms, ...unused].find((each) => each.columns.includes(column));
    const [, said = "", unit = ""] = rowFor(cell) ?? [];
    const found = term ? labelOf(BLOCK, term.name) : "Label";
    const note = reading?.find(({ kind, name }) => kind === "column" && name === String(cell))?.note;
    const example = sample
      .map((row) => labelText(row[column]))
      .find(Boolean)
      ?.slice(0, 30);
    const units = term && !term.isNumbered ? unitsOf(term.name) : [];
    return (
      <Stack key={column}>
        <Choice
          label={String(cell)}
          name={`Column ${cell}`}
          value={String(said)}
          choices={[["", said === "" ? found : "As its header says"], [LABEL, "Only a label"], ...TERMS]}
          note={[example ?? "Empty", note].filter(Boolean).join(" · ")}
          disabled={!onChange}
          onChange={(value) => change(cell, value)}
        />
        {onChange &&
          units.length > 0 &&
          (said !== "" ||
            reading?.some(({ kind, reading: text }) => kind === "error" && text.startsWith(`${term!.name} `))) && (
            <Choice
              label="Its unit"
              name={`Unit of ${cell}`}
              value={String(unit)}
              choices={[["", "As the column shows"], ...units.map((each) => [each, choiceLabel(each)] as const)]}
              onChange={(value) => change(cell, said || term!.name, value)}
            />
          )}
      </Stack>
    );
  }

  const gone = onChange ? columns.filter(([name]) => !header.some((cell) => headerKey(cell) === headerKey(name))) : [];
  return (
    <>
      {header.map((cell, column) => !isBlank(cell) && item(cell, column))}
      {gone.map(([name]) => (
        <Buttons key={String(name)}>
          <Button size="small" onClick={() => change(name, "")}>
            Forget "{String(name)}", which is not in this extract
          </Button>
        </Buttons>
      ))}
    </>
  );
}
