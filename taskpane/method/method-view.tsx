import { Button, Caption1, type MessageBarIntent, Radio, RadioGroup } from "@fluentui/react-components";
import { type FormEvent, type ReactNode, useState } from "react";
import { METHOD_OPTION_NAMES } from "../../functions/method-options";
import type { Settings } from "../../functions/settings";
import type { Inputs } from "../forms/use-form";
import type { Host } from "../host";
import { Notice } from "../parts/notice";
import { Buttons, Fold, Hint, Section, StatusLine, View } from "../parts/section";
import { useSettings } from "../parts/use-settings";
import { Convergence } from "./convergence";
import {
  changeDraft,
  type Draft,
  type Preset,
  presetOf,
  readDraft,
  type SettingName,
  toDraft,
  withPreset,
} from "./draft";
import { PointPictures } from "./point-pictures";
import { SettingField } from "./setting-field";
import { PRESET_LINES, SETTING_WORDS } from "./setting-words";
import { UnaffectedNote } from "./unaffected-note";

const POINTS: SettingName[] = ["sequence", "randomization", "periodization"];
const PATHS: SettingName[] = ["construction", "points", "tolerance", "seed"];
const OTHERS = (Object.keys(SETTING_WORDS) as SettingName[]).filter((name) => ![...POINTS, ...PATHS].includes(name));

interface Status {
  intent: MessageBarIntent;
  text: string;
  isBusy?: boolean;
}

const UNSAVED: Status = { intent: "info", text: "These changes are not in force yet." };

/** Saves and then recalculates, and reports each step, since either can fail alone. */
async function apply(
  host: Host,
  settings: Settings,
  onSaved: () => void,
  report: (status: Status) => void,
): Promise<void> {
  const reason = (error: unknown): string => (error instanceof Error ? error.message : String(error));
  report({ intent: "info", text: "Saving…", isBusy: true });
  try {
    await host.settings.save(settings);
  } catch (error) {
    const text = `The settings were not saved, so cells still use the earlier ones. Check that the workbook can be edited. Excel said: ${reason(error)}`;
    return report({ intent: "error", text });
  }
  onSaved();
  report({ intent: "info", text: "Saved. Recalculating… If you are editing a cell, press Enter.", isBusy: true });
  try {
    await host.recalculate();
  } catch (error) {
    const text = `Saved, but cells still show values from the earlier settings. Save again to retry. Excel said: ${reason(error)}`;
    return report({ intent: "warning", text });
  }
  const text = host.workbook
    ? "Saved in the workbook. Cells are being recalculated."
    : "Applied until you close the page.";
  report({ intent: "success", text });
}

/** The form for the workbook's settings. Its charts follow it before it is saved. */
export function MethodView({
  host,
  isActive,
  contract,
}: {
  host: Host;
  isActive: boolean;
  contract?: Inputs;
}): ReactNode {
  const { settings, notice } = useSettings(host);
  const [edited, setEdited] = useState<Draft>();
  const [status, setStatus] = useState<Status>();
  const draft = edited ?? toDraft(settings);
  const { chosen, problems } = readDraft(draft);
  const isBusy = status?.isBusy === true;

  function edit(next: Draft): void {
    setEdited(next);
    if (!isBusy) setStatus(UNSAVED);
  }

  function submit(event: FormEvent): void {
    event.preventDefault();
    if (!chosen || isBusy) return;
    // What was typed while the save was under way stays in the form.
    void apply(host, chosen, () => setEdited((latest) => (latest === draft ? undefined : latest)), setStatus);
  }

  const faulty = METHOD_OPTION_NAMES.find((name) => problems[name]);
  let shown = edited && status?.intent === "success" ? UNSAVED : status;
  if (faulty) shown = { intent: "warning", text: `Correct ${SETTING_WORDS[faulty].label} to go on.` };
  const field = (name: SettingName): ReactNode => (
    <SettingField
      key={name}
      name={name}
      draft={draft}
      problem={problems[name]}
      onChange={(text) => edit(changeDraft(draft, name, text))}
    />
  );
  const foot = (
    <>
      <StatusLine>{shown && <Notice intent={shown.intent}>{shown.text}</Notice>}</StatusLine>
      <Buttons>
        <Button type="submit" appearance="primary" disabledFocusable={!chosen || isBusy}>
          {host.workbook ? "Save and recalculate" : "Apply"}
        </Button>
        <Button onClick={() => edit(toDraft({}))}>Defaults</Button>
      </Buttons>
    </>
  );
  const charted = isActive ? chosen : undefined;
  const changed = OTHERS.filter((name) => chosen?.[name] !== undefined).length;
  return (
    <form onSubmit={submit} style={{ height: "100%" }}>
      <View foot={foot}>
        {notice && <Notice intent="warning">{notice} The stored settings stay as they are until you save.</Notice>}
        <Section title="Accuracy">
          <Hint>For every QMC cell in this workbook, unless its own formula says otherwise.</Hint>
          <RadioGroup
            aria-label="Preset"
            value={presetOf(draft) ?? ""}
            onChange={(_event, { value }) => edit(withPreset(draft, value as Preset))}
          >
            {Object.entries(PRESET_LINES).map(([name, line]) => (
              <Radio
                key={name}
                value={name}
                label={
                  <>
                    {name} <Caption1 block>{line}</Caption1>
                  </>
                }
              />
            ))}
          </RadioGroup>
        </Section>
        <UnaffectedNote host={host} settings={charted} contract={contract} />
        <Convergence host={host} settings={charted} contract={contract} />
        <Section title="Where the points fall">
          {POINTS.map(field)}
          <PointPictures host={host} settings={charted} />
        </Section>
        <Section title="Paths and stopping">{PATHS.map(field)}</Section>
        <Fold title={changed > 0 ? `More settings (${changed} set)` : "More settings"}>{OTHERS.map(field)}</Fold>
      </View>
    </form>
  );
}
