import {
  Button,
  InfoLabel,
  Input,
  makeStyles,
  Select,
  Textarea,
  ToggleButton,
  tokens,
  useId,
} from "@fluentui/react-components";
import { TableSimpleIncludeRegular } from "@fluentui/react-icons";
import { type ReactNode, useRef } from "react";
import type { Field } from "../../functions/reading/fields/kinds";
import { addressOf } from "../cells/addresses";
import type { Area } from "../host";
import { useFieldStyles } from "../parts/labelled";
import { Buttons, Hint } from "../parts/section";
import { fieldsOf, percentText } from "./form";
import type { FormState } from "./use-form";
import { choiceLabel, isPercentage, labelOf } from "./words";

const useStyles = makeStyles({
  unit: { fontSize: tokens.fontSizeBase200, color: tokens.colorNeutralForeground3, whiteSpace: "nowrap" },
  picking: {
    gridColumn: "1 / -1",
    display: "grid",
    rowGap: tokens.spacingVerticalXS,
    padding: tokens.spacingHorizontalS,
    border: `1px dashed ${tokens.colorBrandStroke1}`,
    borderRadius: tokens.borderRadiusMedium,
  },
});

/** What an empty field stands for. */
function defaultOf(field: Field, name: string): string {
  if (!field.optional) return "";
  let value: unknown;
  try {
    value = field.omitted ? field.omitted.value : field.read([[0]], name);
  } catch {
    return "";
  }
  if (typeof value === "number") return isPercentage(field, name) ? percentText(value) : String(value);
  if (typeof value === "boolean") return String(value).toUpperCase();
  return typeof value === "string" ? value : "";
}

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "nearest" });
}

interface Props {
  name: string;
  state: FormState;
  /** Absent where there are no cells to point at. */
  cells?: { selection?: Area };
  /** In place of the field's own. */
  choices?: readonly string[];
  /** A small button, inside the field. */
  extra?: ReactNode;
}

export function FormField({ name, state, cells, choices: given, extra }: Props): ReactNode {
  const styles = { ...useFieldStyles(), ...useStyles() };
  const id = useId("field");
  const pointer = useRef<HTMLButtonElement>(null);
  const { declaration, texts } = state.form;
  const field = fieldsOf(declaration)[name];
  const [label, text, blank] = [labelOf(declaration, name), texts[name] ?? "", defaultOf(field, name)];
  const choices =
    given ?? (field.kind === "boolean" ? ["FALSE", "TRUE"] : field.kind === "word" ? field.choices : undefined);
  const isFormula = text.startsWith("=");
  const selection = cells?.selection;
  const control = {
    id,
    size: "small",
    className: styles.control,
    "aria-description": field.help,
    onChange: (_event: unknown, { value }: { value: string }) => state.edit(name, value),
  } as const;
  const typed = { ...control, value: text, placeholder: blank, spellCheck: false, onBlur: state.settle };

  function finishPicking(area?: Area): void {
    state.pick(undefined);
    if (area) state.edit(name, `=${addressOf(area, { withSheet: true, isFixed: true })}`);
    pointer.current?.focus();
  }

  function input(): ReactNode {
    if (name === "formula") return <Textarea {...typed} rows={3} resize="vertical" />;
    if (!choices || isFormula) {
      const unit = field.kind === "years" && !isFormula ? <span className={styles.unit}>years</span> : undefined;
      return <Input {...typed} autoComplete="off" contentAfter={unit ?? (extra ? <span>{extra}</span> : undefined)} />;
    }
    const shown = text || blank;
    // Choosing the default leaves it out of the formula.
    return (
      <Select
        {...control}
        value={shown}
        onChange={(_event, { value }) => state.edit(name, value === blank ? "" : value)}
      >
        {blank === "" && (field.optional || shown === "") && (
          <option value="">{field.optional ? "Automatic" : ""}</option>
        )}
        {[...new Set([...choices, shown])].filter(Boolean).map((choice) => (
          <option key={choice} value={choice}>
            {choiceLabel(choice)}
          </option>
        ))}
      </Select>
    );
  }

  // 1 for 1% is a slip that no check can catch, since 100% may be meant.
  const lacksSign = isPercentage(field, name) && /^-?\d*\.?\d+$/.test(text.trim()) && Number(text) !== 0;
  return (
    <div className={styles.row}>
      <InfoLabel htmlFor={id} size="small" className={styles.label} info={field.help}>
        {label}
      </InfoLabel>
      {input()}
      {cells && (
        <ToggleButton
          ref={pointer}
          size="small"
          appearance="subtle"
          icon={<TableSimpleIncludeRegular fontSize={16} />}
          title={`Take ${label} from cells`}
          checked={state.picking === name}
          onClick={() => state.pick(state.picking === name ? undefined : name)}
        />
      )}
      {lacksSign && (
        <div className={styles.note}>
          <Hint>That is {percentText(Number(text))}.</Hint>
        </div>
      )}
      {state.picking === name && (
        <div className={styles.picking} ref={reveal}>
          <Hint>Select the cell or range in the sheet.</Hint>
          <Buttons>
            <Button size="small" appearance="primary" disabled={!selection} onClick={() => finishPicking(selection)}>
              Use {selection ? addressOf(selection) : "the selection"}
            </Button>
            <Button size="small" onClick={() => finishPicking()}>
              Cancel
            </Button>
          </Buttons>
        </div>
      )}
    </div>
  );
}
