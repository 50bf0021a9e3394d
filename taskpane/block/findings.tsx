// What reading the extract turned up, and what valuing it gave.
import { Caption1 } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { NO_ERROR_BAR } from "../../functions/calls/outputs";
import type { ResultName } from "../../functions/reading/fields/block";
import { rowsCounted, type ReadingLine } from "../../functions/reading/policy-table/report";
import { labelText, type FileCell } from "../../functions/reading/row-source";
import { show } from "../../src/errors";
import { choiceLabel, inWords, labelOf } from "../forms/words";
import { Figures } from "../parts/figures";
import { Choice } from "../parts/labelled";
import { Notice } from "../parts/notice";
import { counted, figure } from "../parts/numbers";
import { Fold, Hint } from "../parts/section";
import type { Finished, Run } from "./run";
import { BLOCK } from "./view-form";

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

const doubtsIn = (lines: readonly ReadingLine[]): number => lines.filter(({ kind }) => kind === "doubt").length;

export function readingInBrief(lines: readonly ReadingLine[]): string {
  const [errors, doubts] = [rowsCounted(lines, "errors"), doubtsIn(lines)];
  const rows = counted(rowsCounted(lines, "policies"), "row");
  if (lines.some(({ kind }) => kind === "refused")) return `${rows}, which cannot be valued yet.`;
  return `${rows}, with ${errors > 0 ? `${show(errors)} in error` : "no error"} and ${doubts > 0 ? counted(doubts, "doubt") : "no doubt"}.`;
}

export function Reading({ lines }: { lines: readonly ReadingLine[] }): ReactNode {
  const totals = rowsCounted(lines, "totals");
  const defaults = lines.filter(({ kind }) => kind === "default");
  const [curve, model] = ["rate", "vol"].map((term) =>
    lines.find(({ kind, name, reading }) => kind === "option" && name === term && reading.startsWith("the ")),
  );
  return (
    <>
      {totals > 0 && <Hint>Left out: {counted(totals, "row")} of totals.</Hint>}
      {curve && <Hint>The rates are {curve.reading}.</Hint>}
      {model && <Hint>Hedges are priced on {model.reading}.</Hint>}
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

/** One result at a time, since the pane is narrow. */
function Groups({
  groups,
  results,
}: {
  groups: NonNullable<Run["groups"]>;
  results: readonly ResultName[];
}): ReactNode {
  const [name, setName] = useState<string>(results[0]);
  const [header, ...rows] = groups;
  const labels = header.length - results.length - 2;
  const column = header.lastIndexOf(name);
  return (
    <>
      <Choice
        label="By group"
        value={name}
        choices={results.map((each) => [each, choiceLabel(each)])}
        onChange={setName}
      />
      <Figures
        label="Totals by group"
        header={[header.slice(0, labels).join(", "), choiceLabel(name), "Valued"]}
        rows={rows.slice(0, MOST_SHOWN.groups).map((row) => {
          const [valued, errors] = row.slice(-2) as number[];
          return [
            row.slice(0, labels).map(labelText).join(", "),
            shown(row[column]),
            errors > 0 ? `${show(valued)} of ${show(valued + errors)}` : show(valued),
          ];
        })}
      />
      {rows.length > MOST_SHOWN.groups && (
        <Hint>
          The first {MOST_SHOWN.groups} of {counted(rows.length, "group")}.
        </Hint>
      )}
    </>
  );
}

interface VerdictProps {
  run: Finished;
  scenarioDoubts?: number;
  children: ReactNode;
}

/** Heads a run's results, and is green only with no error and no doubt. */
export function Verdict({ run, scenarioDoubts = 0, children }: VerdictProps): ReactNode {
  const doubts = doubtsIn(run.reading) + scenarioDoubts;
  return (
    <Notice intent={run.failures > 0 ? "error" : doubts > 0 ? "warning" : "success"}>
      {children}
      {doubts > 0 && ` The reading has ${counted(doubts, "doubt")}.`}
    </Notice>
  );
}

export function Results({ run }: { run: Run }): ReactNode {
  const { whole, groups, errors, failures, policies, block } = run;
  const [header, total] = whole;
  return (
    <>
      <Verdict run={run}>
        Valued {show(policies - failures)} of {counted(policies, "row")}.
        {failures > 0 && ` The totals leave out the ${show(failures)} in error.`}
      </Verdict>
      <Figures
        label="Totals"
        rows={block.request.results.map((_, at) => [choiceLabel(String(header[at + 1])), shown(total[at + 1])])}
      />
      {groups && <Groups groups={groups} results={block.request.results} />}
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
