// What reading the extract turned up, and what valuing it gave.
import { Caption1 } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { NO_ERROR_BAR } from "../../functions/calls/outputs";
import type { ReadingLine } from "../../functions/reading/policy-table/report";
import { labelText, type FileCell } from "../../functions/reading/row-source";
import { show } from "../../src/errors";
import { choiceLabel, inWords, labelOf } from "../forms/words";
import { Figures } from "../parts/figures";
import { Notice } from "../parts/notice";
import { counted, figure } from "../parts/numbers";
import { Fold, Hint } from "../parts/section";
import type { Run } from "./run";
import { BLOCK } from "./setup";

/** Of each kind. The written results and their reading have them all. */
const MOST_SHOWN = { messages: 6, groups: 100 };

function messages(lines: readonly ReadingLine[], kind: ReadingLine["kind"], intent: "error" | "warning"): ReactNode {
  const own = lines.filter((line) => line.kind === kind);
  return (
    <>
      {own.slice(0, MOST_SHOWN.messages).map(({ reading, rows }) => (
        <Notice key={reading} intent={intent}>
          {rows === undefined ? "" : `${counted(rows, "row")}: `}
          {inWords(BLOCK, reading)}
        </Notice>
      ))}
      {own.length > MOST_SHOWN.messages && (
        <Hint>
          And {counted(own.length - MOST_SHOWN.messages, `more kind`)} of {kind}.
        </Hint>
      )}
    </>
  );
}

export function Reading({ lines }: { lines: readonly ReadingLine[] }): ReactNode {
  const count = (name: string): number => lines.find((line) => line.kind === "rows" && line.name === name)!.rows!;
  const defaults = lines.filter(({ kind }) => kind === "default");
  const curve = lines.find(
    ({ kind, name, reading }) => kind === "option" && name === "rate" && reading.startsWith("the "),
  );
  const isClean = !lines.some(({ kind }) => kind === "refused" || kind === "error" || kind === "doubt");
  return (
    <>
      <Caption1>
        {counted(count("policies"), "row")}
        {isClean ? ", with no error and no doubt" : ""}.
        {count("totals") > 0 && ` Left out: ${counted(count("totals"), "row")} of totals.`}
        {curve && ` The rates are ${curve.reading}.`}
      </Caption1>
      {messages(lines, "refused", "error")}
      {messages(lines, "error", "error")}
      {messages(lines, "doubt", "warning")}
      <Fold title={`Left at their defaults (${defaults.length})`}>
        <Figures
          label="Defaults"
          rows={defaults.map(({ name, reading, rows }) => [
            labelOf(BLOCK, name),
            rows ? `${reading}, in ${counted(rows, "row")}` : reading,
          ])}
        />
      </Fold>
    </>
  );
}

const shown = (cell: FileCell | undefined): string =>
  typeof cell === "number" ? figure(cell) : cell === undefined ? NO_ERROR_BAR : labelText(cell);

export function Results({ run }: { run: Run }): ReactNode {
  const { whole, groups, errors, failures, policies, reading, block } = run;
  const [header, total] = whole;
  const labels = groups ? groups[0].length - block.request.results.length - 2 : 0;
  const doubts = reading.filter(({ kind }) => kind === "doubt").length;
  return (
    <>
      <Notice intent={failures > 0 ? "error" : doubts > 0 ? "warning" : "success"}>
        Valued {show(policies - failures)} of {counted(policies, "row")}.
        {failures > 0 && ` The totals leave out the ${show(failures)} in error.`}
        {doubts > 0 && ` The reading has ${counted(doubts, "doubt")}.`}
      </Notice>
      <Figures
        label="Totals"
        rows={block.request.results.map((_, at) => [choiceLabel(String(header[at + 1])), shown(total[at + 1])])}
      />
      {groups && (
        <Figures
          label="Totals by group"
          header={groups[0].map(String)}
          rows={groups
            .slice(1, MOST_SHOWN.groups + 1)
            .map((row) => row.map((cell, at) => (at < labels ? labelText(cell) : shown(cell))))}
        />
      )}
      {groups && groups.length > MOST_SHOWN.groups + 1 && (
        <Hint>
          The first {MOST_SHOWN.groups} of {counted(groups.length - 1, "group")}.
        </Hint>
      )}
      {failures > 0 && (
        <Fold title={`Rows in error (${show(failures)})`}>
          {errors.map(({ place, labels: names, message }) => (
            <Caption1 key={place}>
              <b>
                {show(place)}
                {names && ` (${names})`}
              </b>
              : {message}
            </Caption1>
          ))}
          {failures > errors.length && <Hint>The written results have the rest.</Hint>}
        </Fold>
      )}
    </>
  );
}
