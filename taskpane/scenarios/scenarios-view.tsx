import { Button, Caption1, Checkbox } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import { hasSeries, type Series, SERIES_WORDS } from "../../src/scenarios/series";
import { localized } from "../cells/addresses";
import { callText } from "../cells/calls";
import { resolve } from "../cells/resolve";
import { FanChart } from "../charts/fan-chart";
import { exampleForm, fieldsOf, sourcesOf } from "../forms/form";
import { FormField } from "../forms/form-field";
import { OriginNote } from "../forms/origin-note";
import { useForm, useInputs, useResult } from "../forms/use-form";
import { choiceLabel, inWords } from "../forms/words";
import type { Host } from "../host";
import { download } from "../parts/download";
import { JobStatus, type Outcome, type Progress, useJob } from "../parts/job";
import { Notice } from "../parts/notice";
import { counted, figure, percent } from "../parts/numbers";
import { Buttons, Code, Fold, Hint, Live, Pairs, Section, Stack, View } from "../parts/section";
import type { SheetState } from "../parts/use-sheet";
import { Checks } from "./checks";
import { toCsv, toSheets } from "./export";
import { fanOf, type Request, requestOf, SCENARIOS } from "./request";

const START = '=QMC.SCENARIOS("hull-white", 4%, "short", 1024, 30)';
const ALL_SERIES: Series[] = [...SERIES_WORDS, 0.25, 1, 5, 10, 20, 30];
const PUBLISHED = /^=QMC\.CURVE\(([^,()]*|'[^']*'![^,()]*)\)$/i;

export function ScenariosView({
  host,
  sheet,
  isActive,
}: {
  host: Host;
  sheet: SheetState;
  isActive: boolean;
}): ReactNode {
  const state = useForm(host, () => exampleForm(SCENARIOS, START), [SCENARIOS], sheet, isActive);
  const { texts } = state.form;
  const inputs = useInputs(host, state.form, sheet, isActive);
  const {
    isBusy,
    value: shown,
    problem,
  } = useResult(inputs, async ({ args }, signal) => {
    const request = await requestOf(host, args, signal);
    return { request, fan: await fanOf(host, request, signal) };
  });
  const job = useJob();
  const [extras, setExtras] = useState<Series[]>(["discount"]);
  const home = sheet.selection?.sheet ?? "";
  const suits = (series: Series, request?: Request): boolean => hasSeries(request?.full.equity ?? "none", series);

  const exporting = (work: (request: Request, series: Series[], progress: Progress) => Promise<Outcome>) => () =>
    job.start(async (progress) => {
      const args = await resolve(host, sourcesOf(state.form), home, progress.signal);
      const request = await requestOf(host, args, progress.signal);
      return work(request, [...new Set([request.series, ...extras.filter((each) => suits(each, request))])], progress);
    });
  const field = (name: string): ReactNode => (
    <FormField
      key={name}
      name={name}
      state={state}
      cells={host.workbook && sheet}
      choices={name === "series" ? ALL_SERIES.map(String) : undefined}
    />
  );
  // Heston equity has no default model, so its field must be in sight.
  const equity = texts.equity === "heston" ? ["equity", "equityVol"] : ["equity"];
  const main = ["model", "curve", ...equity, "scenarios", "years", "stepsPerYear", "series"];
  const more = Object.keys(fieldsOf(SCENARIOS)).filter((name) => !main.includes(name));
  const filled = more.filter((name) => texts[name]).length;
  const table = PUBLISHED.exec(texts.curve)?.[1];
  const series = shown?.request.series;
  const isRate = typeof series === "number" || series === "short" || series === "return" || series === "vol";
  const { workbook } = host;
  const foot = (
    <>
      <JobStatus job={job} />
      <Buttons>
        {workbook && (
          <Button
            appearance="primary"
            disabledFocusable={Boolean(job.running)}
            onClick={exporting((...args) => toSheets(host, workbook, ...args))}
          >
            Write to sheets
          </Button>
        )}
        <Button
          disabledFocusable={Boolean(job.running)}
          onClick={exporting(async (...args) =>
            download(await toCsv(host, ...args), "scenarios.csv", "Write to sheets"),
          )}
        >
          Download CSV
        </Button>
      </Buttons>
    </>
  );
  return (
    <View foot={foot}>
      <Stack>
        <OriginNote state={state} />
        {main.slice(0, 2).map(field)}
        {(table !== undefined || /^=[^(]*(\(.*\)'![^(]*)?$/.test(texts.curve)) && (
          <Checkbox
            label={<Caption1>It is a table as published, such as the Treasury's or EIOPA's</Caption1>}
            checked={table !== undefined}
            onChange={() =>
              state.edit("curve", table === undefined ? `=QMC.CURVE(${texts.curve.slice(1)})` : `=${table}`)
            }
          />
        )}
        {main.slice(2).map(field)}
        <Fold title={filled > 0 ? `Model parameters (${filled} set)` : "Model parameters"}>{more.map(field)}</Fold>
      </Stack>
      <Live isBusy={isBusy}>
        {problem && <Notice intent="error">{inWords(SCENARIOS, problem.message)}</Notice>}
        {shown && (
          <FanChart
            dates={shown.fan.dates}
            y={{ title: choiceLabel(shown.request.series), format: (value) => (isRate ? percent : figure)(value, 3) }}
          />
        )}
        {shown && shown.fan.scenarios < shown.request.window.scenarios && (
          <Hint>From the first {counted(shown.fan.scenarios, "scenario")}.</Hint>
        )}
        {!shown && !problem && <Hint>Calculating…</Hint>}
      </Live>
      {shown && (
        <Checks host={host} inputs={{ ...inputs, key: isBusy ? undefined : inputs.key }} request={shown.request} />
      )}
      <Section title="Series to write">
        <Pairs>
          {[...new Set([...ALL_SERIES, series ?? "short"])]
            .filter((each) => suits(each, shown?.request))
            .map((each) => (
              <Checkbox
                key={each}
                label={<Caption1>{choiceLabel(each)}</Caption1>}
                checked={each === series || extras.includes(each)}
                disabled={each === series}
                onChange={(_event, { checked }) =>
                  setExtras(ALL_SERIES.filter((other) => (other === each ? checked : extras.includes(other))))
                }
              />
            ))}
        </Pairs>
      </Section>
      <Section title="As a formula">
        <Hint>A formula follows its inputs, and spills up to 100,000 cells. Sheets and files hold fixed values.</Hint>
        {inputs.sources && <Code>{localized(callText(SCENARIOS, inputs.sources), home)}</Code>}
      </Section>
    </View>
  );
}
