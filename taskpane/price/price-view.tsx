import { Select } from "@fluentui/react-components";
import { type ReactNode, useEffect, useRef } from "react";
import { localized } from "../cells/addresses";
import { callText } from "../cells/calls";
import { EngineNote } from "../engine-note";
import { exampleForm, fieldsOf, type Form } from "../forms/form";
import { FormField } from "../forms/form-field";
import { InsertButtons } from "../forms/insert-buttons";
import { OriginNote } from "../forms/origin-note";
import { readerFields, takesSurface } from "../forms/surface-reader";
import { type Inputs, useForm, useInputs, useResult } from "../forms/use-form";
import { titleOf } from "../forms/words";
import type { Host } from "../host";
import { Notice } from "../parts/notice";
import { Code, Fold, Hint, Section, Stack, View } from "../parts/section";
import type { SheetState } from "../parts/use-sheet";
import { forItsDesign, isNeeded, isShown } from "./design-terms";
import { Details } from "./details";
import { FunctionList } from "./function-list";
import { Headline } from "./headline";
import { GROUPS, products } from "./products";
import { valuationOf } from "./valuation";
import { VolatilityField } from "./volatility-field";

interface Props {
  host: Host;
  sheet: SheetState;
  isActive: boolean;
  /** Hears of the contract in the form, or of there being none. */
  onInputs(inputs: Inputs | undefined): void;
}

export function PriceView({ host, sheet, isActive, onInputs }: Props): ReactNode {
  const typed = useForm(host, () => exampleForm(products[0]), products, sheet, isActive);
  const form = forItsDesign(typed.form);
  const state = { ...typed, form };
  const { declaration } = form;
  const inputs = useInputs(host, form, sheet, isActive);
  const result = useResult(inputs, (values, signal) => valuationOf(host, values, signal));
  const contract = result.value?.kind === "price" ? inputs.value : undefined;
  useEffect(() => {
    if (!result.isBusy) onInputs(contract);
  }, [contract, result.isBusy]);

  // Looking at another product loses nothing that was typed.
  const left = useRef(new Map<string, Form>());
  function choose(name: string): void {
    left.current.set(declaration.name, typed.form);
    state.replace(left.current.get(name) ?? exampleForm(products.find((product) => product.name === name)!));
  }

  const elsewhere = ["output", ...Object.keys(readerFields(declaration))];
  const names = Object.keys(fieldsOf(declaration)).filter((name) => !elsewhere.includes(name) && isShown(form, name));
  const isFirst = (name: string): boolean => name in declaration.arguments || isNeeded(form, name);
  const more = names.filter((name) => !isFirst(name));
  const filled = more.filter((name) => form.texts[name]).length;
  const cells = host.workbook && sheet;
  function field(name: string): ReactNode {
    const key = `${declaration.name} ${name}`;
    if (name !== "vol" || !takesSurface(declaration))
      return <FormField key={key} name={name} state={state} cells={cells} />;
    return <VolatilityField key={key} state={state} inputs={inputs} cells={cells} />;
  }
  const head = (
    <>
      <Select aria-label="Product" value={declaration.name} onChange={(_event, { value }) => choose(value)}>
        {GROUPS.map((group) => (
          <optgroup key={group} label={group}>
            {products
              .filter(({ category }) => category === group)
              .map((product) => (
                <option key={product.name} value={product.name}>
                  {titleOf(product)}
                </option>
              ))}
          </optgroup>
        ))}
      </Select>
      <Headline declaration={declaration} result={result} />
      <OriginNote state={state} />
    </>
  );
  return (
    <View head={head} foot={host.workbook && <InsertButtons host={host} workbook={host.workbook} state={state} />}>
      {!host.workbook && <Notice>Not connected to Excel. You can price here, and copy the formula.</Notice>}
      <Stack>
        {names.filter(isFirst).map(field)}
        <Fold title={filled > 0 ? `More terms (${filled} set)` : "More terms"}>{more.map(field)}</Fold>
      </Stack>
      <Details host={host} inputs={inputs} result={result} />
      <Section title="Formula">
        <Hint>{declaration.summary}</Hint>
        {"output" in declaration.arguments && field("output")}
        {inputs.sources && (
          <Code>{localized(callText(declaration, inputs.sources), sheet.selection?.sheet ?? "")}</Code>
        )}
      </Section>
      <FunctionList />
      <EngineNote host={host} />
    </View>
  );
}
