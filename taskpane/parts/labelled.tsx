// A control beside its label, lined up with a form's fields.
import { Label, makeStyles, Select, tokens, useId } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { Hint } from "./section";

export const useFieldStyles = makeStyles({
  row: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 9fr) minmax(0, 10fr) 24px",
    alignItems: "center",
    gap: "4px 2px",
  },
  label: { overflowWrap: "normal", lineHeight: tokens.lineHeightBase200 },
  control: {
    minWidth: 0,
    minHeight: "28px",
    "& input, & select": { minWidth: 0, width: "100%", textOverflow: "ellipsis" },
    "& select": { height: "28px" },
  },
  note: { gridColumn: "2 / -1" },
});

interface Props {
  label: string;
  /** For screen readers, where the label alone does not tell it from others. */
  name?: string;
  note?: string;
  children(control: { id: string; size: "small"; className: string; "aria-label"?: string }): ReactNode;
}

export function Labelled({ label, name, note, children }: Props): ReactNode {
  const styles = useFieldStyles();
  const id = useId("control");
  return (
    <div className={styles.row}>
      <Label htmlFor={id} size="small">
        {label}
      </Label>
      {children({ id, size: "small", className: styles.control, "aria-label": name })}
      {note && (
        <div className={styles.note}>
          <Hint>{note}</Hint>
        </div>
      )}
    </div>
  );
}

interface ChoiceProps extends Omit<Props, "children"> {
  value: string;
  /** Each value with its words. */
  choices: readonly (readonly [string, string])[];
  disabled?: boolean;
  onChange(value: string): void;
}

export function Choice({ value, choices, disabled, onChange, ...props }: ChoiceProps): ReactNode {
  const all = choices.some(([each]) => each === value) ? choices : [...choices, [value, value]];
  return (
    <Labelled {...props}>
      {(control) => (
        <Select {...control} value={value} disabled={disabled} onChange={(_event, data) => onChange(data.value)}>
          {all.map(([each, words]) => (
            <option key={each} value={each}>
              {words}
            </option>
          ))}
        </Select>
      )}
    </Labelled>
  );
}
