// What projecting a block gave.
import { type ReactNode, useMemo, useState } from "react";
import { CHECK_THAT } from "../../files/scenarios/reading";
import { show } from "../../src/errors";
import { tabulate } from "../../src/math/arrays";
import type { Balance, Flow } from "../../src/projection/terms";
import { FanChart, fanDate } from "../charts/fan-chart";
import { Histogram } from "../charts/histogram";
import { choiceLabel, inWords } from "../forms/words";
import { Figures } from "../parts/figures";
import { Choice } from "../parts/labelled";
import { Notice } from "../parts/notice";
import { compact, counted, figure } from "../parts/numbers";
import { Hint } from "../parts/section";
import { Verdict } from "./findings";
import { cteName, flowsOf, LEVELS, tailOf, type ProjectionRun } from "./run-projection";
import { BLOCK } from "./view-form";

const isDoubt = (note: string): boolean => note.includes(CHECK_THAT);

function Reserve({ run }: { run: ProjectionRun }): ReactNode {
  const [level, setLevel] = useState(LEVELS[0]);
  const reserves = useMemo(() => run.projected.column("reserve"), [run]);
  const tail = tailOf(run, reserves, level);
  const cash = ["Cash value today", figure(run.projected.cashValue)];
  if (!tail)
    return (
      <Figures
        label="Reserves"
        rows={[
          ...reserves.map((reserve, at) => [`Reserve in scenario ${run.projected.first + at}`, figure(reserve)]),
          cash,
        ]}
      />
    );
  const { value, halfWidth } = tail;
  const atFloor = reserves.filter((reserve) => reserve === run.projected.cashValue).length;
  const interval = halfWidth === undefined ? "needs more batches or scenarios" : `± ${figure(halfWidth, 2)}`;
  return (
    <>
      <Choice
        label="Tail"
        value={String(level)}
        choices={LEVELS.map((each) => [String(each), cteName(each)])}
        onChange={(text) => setLevel(Number(text))}
      />
      <Figures
        label="Reserves"
        rows={[
          [`Reserve, ${cteName(level)}`, figure(value)],
          ["95% interval", interval],
          cash,
          ["Scenarios at that floor", show(atFloor)],
        ]}
      />
      <Histogram
        values={reserves}
        x={{ title: "Reserve", format: compact }}
        mark={{ label: cteName(level), value, halfWidth }}
      />
    </>
  );
}

export function ProjectionResults({ run }: { run: ProjectionRun }): ReactNode {
  const { projected, outputs, policies, failures, lacking, notes } = run;
  const byYear = outputs.filter((output) => output !== "reserve");
  const [output, setOutput] = useState<Flow | Balance>(byYear.includes("net") ? "net" : "benefits");
  const fan = useMemo(() => {
    const rows = projected.byYear(output);
    // No flow falls at time 0.
    const years = tabulate(projected.years + 1, (year) => year).slice(
      output === "account" || output === "inForce" ? 0 : 1,
    );
    return years.map((year) =>
      fanDate(
        year,
        Float64Array.from(rows, (row) => row[year]),
      ),
    );
  }, [run, output]);
  const present = flowsOf(run).flatMap((flow) => {
    const mean = tailOf(run, projected.column(flow), 0);
    return mean?.value
      ? [[choiceLabel(flow), figure(mean.value), mean.halfWidth === undefined ? "" : figure(mean.halfWidth, 2)]]
      : [];
  });
  return (
    <>
      <Verdict run={run} scenarioDoubts={notes.filter(isDoubt).length}>
        Projected {show(policies - failures)} of {counted(policies, "row")} through{" "}
        {counted(projected.column("benefits").length, "scenario")}.
        {failures > 0 && ` The ${show(failures)} in error are left out.`}
      </Verdict>
      {outputs.includes("reserve") ? (
        <Reserve run={run} />
      ) : (
        <Notice intent="warning">{inWords(BLOCK, lacking!)}</Notice>
      )}
      <Choice
        label="By year"
        value={output}
        choices={byYear.map((each) => [each, choiceLabel(each)])}
        onChange={(each) => setOutput(each as Flow)}
      />
      <FanChart dates={fan} y={{ title: choiceLabel(output), format: compact }} />
      {present.length > 0 && (
        <Figures label="Mean present values" header={["Present value", "Mean", "±95%"]} rows={present} />
      )}
      <Hint>
        A reserve needs real-world scenarios, and a mean is a market value only on risk-neutral ones. Neither is a
        statutory figure.
      </Hint>
      {notes.map((note) =>
        isDoubt(note) ? (
          <Notice key={note} intent="warning">
            {note}
          </Notice>
        ) : (
          <Hint key={note}>{note}</Hint>
        ),
      )}
    </>
  );
}
