// The plans, filled in from the codes that the extract holds.
import { Caption1, Caption1Strong, Checkbox, Input } from "@fluentui/react-components";
import { type ReactNode, useState } from "react";
import type { Cell } from "../../functions/reading/cells";
import { isTermOf, type TermName } from "../../functions/reading/fields/annuity";
import { headingOf } from "../../functions/reading/policy-table/headings";
import { DESCRIPTIVE, policyFields, SIZES, TERM_NAMES } from "../../functions/reading/policy-table/term-names";
import { DESIGNS } from "../../src/annuities/terms";
import { choiceLabel, isPercentage, labelOf } from "../forms/words";
import { Choice, Labelled } from "../parts/labelled";
import { Notice } from "../parts/notice";
import { counted } from "../parts/numbers";
import { Hint, Inset, Pairs, Stack } from "../parts/section";
import { useComputed } from "../parts/use-computed";
import type { Block } from "./block";
import {
  countOtherRows,
  findCodes,
  isKeyInUse,
  isStrategy,
  keysOf,
  MOST_CODES,
  termsOfCode,
  withKeyToggled,
  withTerm,
  type Codes,
  type Plans,
} from "./plan-table";
import { BLOCK } from "./view-form";

/** What belongs to one policy, and to no plan. */
const PERSONAL: readonly TermName[] = [
  ...DESCRIPTIVE,
  "premium",
  "elapsed",
  "account",
  "history",
  "index",
  "startIndex",
  "benefitBase",
];

interface CardProps {
  code: Cell;
  rows: number;
  terms: ReadonlyMap<TermName, string>;
  /** Shown even while they are empty. */
  asked: readonly TermName[];
  onChange(name: TermName, text: string): void;
}

function PlanCard({ code, rows, terms, asked, onChange }: CardProps): ReactNode {
  const [added, setAdded] = useState<TermName[]>([]);
  const design = DESIGNS.find((each) => each === terms.get("design"));
  const shown = [
    ...new Set([...asked, ...(design === "fixed" ? (["fixedRate"] as const) : []), ...added, ...terms.keys()]),
  ];
  const others = TERM_NAMES.filter(
    (name) => !shown.includes(name) && !PERSONAL.includes(name) && (!design || isTermOf(design, name)),
  );

  function control(name: TermName): ReactNode {
    const [field, label, value] = [policyFields[name], labelOf(BLOCK, name), terms.get(name) ?? ""];
    const labelled = { label, name: `${label} of ${code}` };
    // A field that has been emptied stays, so that typing in it can go on.
    const change = (text: string): void => (setAdded(shown), onChange(name, text));
    const words = field.kind === "boolean" ? ["TRUE", "FALSE"] : field.kind === "word" ? field.choices : undefined;
    if (words)
      return (
        <Choice
          key={name}
          {...labelled}
          value={value}
          choices={[["", ""], ...words.map((word) => [word, choiceLabel(word)] as const)]}
          onChange={change}
        />
      );
    const example =
      field.kind === "list"
        ? "5%, or 5%; 4%; 3%"
        : field.kind === "years"
          ? "in years"
          : isPercentage(field, name)
            ? "with a % sign"
            : "";
    return (
      <Labelled key={name} {...labelled}>
        {(props) => (
          <Input
            {...props}
            value={value}
            placeholder={example}
            autoComplete="off"
            onChange={(_event, data) => change(data.value)}
          />
        )}
      </Labelled>
    );
  }

  return (
    <Inset>
      <span>
        <Caption1Strong>{String(code)}</Caption1Strong> <Caption1>({counted(rows, "row")})</Caption1>
      </span>
      {shown.map(control)}
      <Choice
        label=""
        name={`Add a term to ${code}`}
        value=""
        choices={[["", "Add a term…"], ...others.map((name) => [name, labelOf(BLOCK, name)] as const)]}
        onChange={(name) => setAdded([...shown, name as TermName])}
      />
    </Inset>
  );
}

interface Props {
  block: Block;
  plans: Plans;
  isActive: boolean;
  onChange(plans: Plans): void;
}

export function PlansEditor({ block, plans, isActive, onChange }: Props): ReactNode {
  const { header, labels, terms } = block.layout;
  const keys = keysOf(plans, block.layout);
  const {
    value: codes,
    problem,
    isBusy,
  } = useComputed(isActive ? JSON.stringify([block.policies.key, keys]) : undefined, async (signal) =>
    keys.length > 0 ? findCodes(await block.open(signal), keys) : (new Map() as Codes),
  );
  const lacking = SIZES.filter((name) => !terms.some((term) => term.name === name));
  const owners = {
    design: keys.find(isStrategy) ?? keys.at(-1),
    years: keys.find((key) => !isStrategy(key)) ?? keys[0],
  };
  const offered = labels
    .map((column) => header[column])
    .filter((cell) => !headingOf(cell))
    .map(String);
  const elsewhere = codes && !isBusy ? countOtherRows(plans, keys, codes) : 0;

  function section(key: string): ReactNode {
    if (!codes?.has(key)) return <Hint key={key}>Finding the codes under {key}…</Hint>;
    const found = codes.get(key);
    if (!found)
      return (
        <Notice key={key}>
          {key} has more than {MOST_CODES} codes. Give their terms in a table of plans, under More terms.
        </Notice>
      );
    return (
      <Stack key={key}>
        <Hint>By {key}</Hint>
        {found.map(({ code, rows }) => (
          <PlanCard
            key={String(code)}
            code={code}
            rows={rows}
            terms={termsOfCode(plans, keys, key, code)}
            asked={lacking.filter((name) => owners[name] === key)}
            onChange={(name, text) => onChange(withTerm(plans, keys, key, code, name, text))}
          />
        ))}
      </Stack>
    );
  }

  return (
    <>
      <Hint>
        Tick the columns that hold codes, and give each code the terms that the extract lacks. Where two codes give a
        term, the lower one wins.
      </Hint>
      <Pairs>
        {offered.map((key) => (
          <Checkbox
            key={key}
            label={<Caption1>{key}</Caption1>}
            checked={keys.includes(key)}
            disabled={keys.includes(key) && isKeyInUse(plans, key)}
            onChange={() => onChange(withKeyToggled(plans, keys, key))}
          />
        ))}
      </Pairs>
      {problem && <Notice intent="error">{problem.message}</Notice>}
      {keys.map(section)}
      {elsewhere > 0 && (
        <Hint>
          The setup's plans have {counted(elsewhere, "more row")}, for other codes or for several together. Change those
          on its sheet.
        </Hint>
      )}
    </>
  );
}
