import { Button, Link } from "@fluentui/react-components";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { show } from "../../src/errors";
import { inWords, labelOf } from "../forms/words";
import type { Host } from "../host";
import { download } from "../parts/download";
import { JobStatus, useJob, type Outcome, type Progress } from "../parts/job";
import { Choice } from "../parts/labelled";
import { Notice } from "../parts/notice";
import { counted } from "../parts/numbers";
import { Buttons, Fold, Hint, Live, Section, View } from "../parts/section";
import { toError } from "../parts/use-computed";
import type { SheetState } from "../parts/use-sheet";
import { Assumptions } from "./assumptions";
import { ColumnsList } from "./columns-list";
import { ExtractSection, type ChosenFile } from "./extract-section";
import { Reading, readingInBrief, Results } from "./findings";
import { PlansEditor } from "./plans-editor";
import { ProjectionResults } from "./projection-results";
import { runBlock, type Run } from "./run";
import { runProjection, type ProjectionRun } from "./run-projection";
import { ScenarioFields } from "./scenario-fields";
import { useBlock } from "./use-block";
import { useSetup } from "./use-setup";
import { BLOCK, FIRST_PROJECTION, isProjecting, TASK } from "./view-form";
import { writeProjection } from "./write-projection";
import { runAsCsv, writeRun } from "./write-run";

interface Props {
  host: Host;
  sheet: SheetState;
  isActive: boolean;
}

const TASKS = [
  ["", "Value and hedge"],
  ["project", "Project cash flows"],
] as const;

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "start" });
}

export default function BlockView({ host, sheet, isActive }: Props): ReactNode {
  const { workbook } = host;
  const job = useJob();
  const { form, setup, savedTo, offered, ...store } = useSetup(host, sheet, isActive);
  const { texts } = setup;
  const [chosen, setChosen] = useState<ChosenFile>();
  const [done, setDone] = useState<{ run: Run | ProjectionRun; key: string; number: number }>();
  const [scenarioFiles, setScenarioFiles] = useState({ files: [] as File[], number: 0 });
  const isProjected = isProjecting(texts);
  const readingPlace = useRef<HTMLDivElement>(null);

  const sources = {
    form: form.form,
    setup,
    chosen,
    scenarioFiles: scenarioFiles.number,
    isRunning: Boolean(job.running),
  };
  const { policies, inputs, key, block, reading, share, isReady, isBusy, problem } = useBlock(
    host,
    sheet,
    isActive,
    sources,
  );

  async function value(progress: Progress): Promise<Outcome> {
    if (problem) throw new Error(inWords(BLOCK, problem.message));
    if (!isReady) throw new Error("Open an extract, or point at one.");
    const [unquoted] = block!.layout.unquoted;
    if (unquoted) throw new Error(`${labelOf(BLOCK, unquoted)} is empty. Fill it in.`);
    const run = isProjected
      ? await runProjection(host, block!, setup, scenarioFiles.files, progress)
      : await runBlock(host, block!, setup, progress);
    setDone({ run, key: key!, number: (done?.number ?? 0) + 1 });
    const valued = `${isProjected ? "Projected" : "Valued"} ${show(run.policies - run.failures)} of ${counted(run.policies, "row")}.`;
    const saved =
      !workbook || savedTo || store.isBorrowed
        ? ""
        : await store.save().then(
            (name) => ` The setup is saved on "${name}".`,
            (error) => ` The setup could not be saved. ${toError(error).message}`,
          );
    return { intent: run.failures > 0 ? "warning" : "success", text: valued + saved };
  }

  function chooseTask(task: string): void {
    form.edit(TASK, task);
    if (task && !texts.model) for (const [name, text] of Object.entries(FIRST_PROJECTION)) form.edit(name, text);
  }

  const run = done && done.key === key && !problem ? done.run : undefined;
  // A press while the inputs are being read waits for them, so that it is neither lost nor served with the old ones.
  const [isDue, setIsDue] = useState(false);
  useEffect(() => {
    if (!isDue || isBusy) return;
    setIsDue(false);
    job.start(value);
  }, [isDue, isBusy]);
  const button = (label: string, onClick: () => void, isPrimary = false): ReactNode => (
    <Button
      appearance={isPrimary ? "primary" : undefined}
      disabledFocusable={Boolean(job.running) || isDue}
      onClick={onClick}
    >
      {label}
    </Button>
  );
  const action = (label: string, work: (progress: Progress) => Promise<Outcome>, isPrimary = false): ReactNode =>
    button(label, () => job.start(work), isPrimary);
  const [lines, isReading] = [run?.reading ?? reading.value, !run && reading.isBusy && !job.running];
  const trouble = problem ?? (block && !reading.isBusy ? reading.problem : undefined);
  // What is wrong is said here and listed last, so that no field moves while it is typed in.
  const foot = (
    <>
      {trouble && <Notice intent="error">{inWords(BLOCK, trouble.message)}</Notice>}
      {block && !trouble && !job.running && (
        <Hint>
          {isReading || !lines ? `Reading the rows… ${share > 0 ? `${share}%` : ""}` : readingInBrief(lines)}{" "}
          {lines && !isReading && (
            <Link as="button" inline onClick={() => reveal(readingPlace.current)} style={{ fontSize: "inherit" }}>
              See the reading
            </Link>
          )}
        </Hint>
      )}
      <JobStatus job={job} />
      <Buttons>
        {button(isProjected ? "Project the block" : "Value the block", () => setIsDue(true), !run)}
        {run &&
          workbook &&
          action(
            "Write results",
            (progress) =>
              "projected" in run ? writeProjection(workbook, run, progress) : writeRun(workbook, run, progress),
            true,
          )}
      </Buttons>
    </>
  );
  function takeOffered(): void {
    offered!.use();
    // An open file would win over the cells that it points at.
    if (offered!.setup.texts.policies) setChosen(undefined);
  }
  const head = (store.problem ?? offered) && (
    <>
      {store.problem && <Notice intent="warning">{store.problem.message}</Notice>}
      {offered && (
        <Notice actions={[{ label: "Use it", run: takeOffered }]}>
          {offered.place} holds another setup than this one.
        </Notice>
      )}
    </>
  );
  return (
    <View head={head} foot={foot}>
      {done && (
        <div key={done.number} ref={reveal}>
          <Section title="Results">
            {!run && (
              <Notice intent="warning">
                The inputs have changed since these were worked out. Run the block again.
              </Notice>
            )}
            <Live isBusy={false} isStale={!run}>
              {"projected" in done.run ? <ProjectionResults run={done.run} /> : <Results run={done.run} />}
            </Live>
            {run && !("projected" in run) && (
              <Buttons>
                {action("Download CSV", async (progress) =>
                  download(await runAsCsv(run, progress), "values.csv", "Write results"),
                )}
              </Buttons>
            )}
          </Section>
        </div>
      )}
      <Choice label="Task" value={texts[TASK] ?? ""} choices={TASKS} onChange={chooseTask} />
      <ExtractSection state={form} cells={workbook && sheet} chosen={chosen} policies={policies} onChoose={setChosen} />
      {block && (
        <>
          <Fold title={`Columns (${block.layout.terms.length} read as terms)`}>
            <ColumnsList
              block={block}
              reading={reading.value}
              columns={setup.columns}
              onChange={texts.columns ? undefined : (columns) => store.change({ columns })}
            />
          </Fold>
          <Section title="Plans">
            {texts.plans ? (
              <Hint>They come from the table under More terms.</Hint>
            ) : (
              <PlansEditor
                block={block}
                plans={setup.plans}
                isActive={isActive}
                onChange={(plans) => store.change({ plans })}
              />
            )}
          </Section>
        </>
      )}
      <Assumptions state={form} inputs={inputs} layout={block?.layout} workbook={workbook} sheet={sheet} job={job} />
      {isProjected && (
        <ScenarioFields
          state={form}
          cells={workbook && sheet}
          files={scenarioFiles.files}
          onChoose={(files) => setScenarioFiles({ files, number: scenarioFiles.number + 1 })}
        />
      )}
      {block && lines && (
        <div ref={readingPlace}>
          <Section title="Reading">
            <Live isBusy={isReading}>
              <Reading lines={lines} />
            </Live>
          </Section>
        </div>
      )}
      {workbook && (
        <Section title="Next month">
          <Hint>
            {savedTo
              ? `This setup is on "${savedTo}".`
              : "Running the block saves its columns, plans and inputs to a sheet."}{" "}
            The view opens with it, so a new extract needs only a click.
          </Hint>
          {!savedTo && (
            <Buttons>
              {action("Save the setup now", async () => ({
                intent: "success",
                text: `The setup is saved on "${await store.save()}".`,
              }))}
            </Buttons>
          )}
        </Section>
      )}
    </View>
  );
}
