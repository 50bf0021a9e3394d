// Teaches Univer the QMC functions.
import { BooleanNumber } from "@univerjs/core";
import {
  AsyncObject,
  BaseFunction,
  type BaseValueObject,
  type ErrorType,
  ErrorValueObject,
  FunctionType,
  IDescriptionService,
  type IFunctionInfo,
  IFunctionService,
  serializeRangeWithSheet,
  SetFormulaCalculationStopMutation,
} from "@univerjs/preset-sheets-core";
import { type FunctionMetadata, functionsMetadata } from "../functions/excel/metadata";
import { toCellError } from "../functions/reading/cells";
import type { Host } from "../taskpane/host";
import type { Spreadsheet } from "./spreadsheet";
import { firstError, toArgument, toResult } from "./values";

export interface Caller {
  sheetId: string;
  row: number;
  column: number;
}

/** Why a cell's last calculation failed, if a QMC function in it was the cause. */
export type FailureAt = (caller: Caller) => string | undefined;

/**
 * Written as Univer's built-in functions are. Its interface for custom ones turns a skipped argument into 0, which
 * would refuse a skipped `participation`, and does not say which cell is calling.
 */
class QmcFunction extends BaseFunction {
  constructor(
    name: string,
    private readonly answer: (values: BaseValueObject[], caller: Caller) => Promise<BaseValueObject>,
  ) {
    super(name);
  }

  override isAsync(): boolean {
    return true;
  }

  override calculate(...values: BaseValueObject[]): AsyncObject {
    return new AsyncObject(this.answer(values, { sheetId: this.subUnitId!, row: this.row, column: this.column }));
  }
}

function describe({ name, description, parameters }: FunctionMetadata): IFunctionInfo {
  return {
    functionName: `QMC.${name}`,
    functionType: FunctionType.Financial,
    description,
    abstract: description,
    functionParameter: parameters.map(({ name, description, optional, repeating }) => ({
      name,
      detail: description,
      example: name,
      require: optional ? BooleanNumber.FALSE : BooleanNumber.TRUE,
      repeat: repeating ? BooleanNumber.TRUE : BooleanNumber.FALSE,
    })),
  };
}

export function registerFunctions({ api, book, services }: Spreadsheet, { calculator, activity }: Host): FailureAt {
  const failures = new Map<string, { message: string; round: number }>();
  let round = 0;
  api.getFormula().calculationStart(() => round++);

  /** With its formula, so that a message is never shown for what has since taken the cell's place. */
  const keyOf = ({ sheetId, row, column }: Caller): string =>
    `${sheetId} ${row} ${column} ${book.getSheetBySheetId(sheetId)?.getRange(row, column).getFormula()}`;

  function addressOf({ sheetId, row, column }: Caller): string | undefined {
    const sheet = book.getSheetBySheetId(sheetId)?.getSheetName();
    return (
      sheet && serializeRangeWithSheet(sheet, { startRow: row, endRow: row, startColumn: column, endColumn: column })
    );
  }

  // Univer waits for each call in turn, so an edit must end the one under way. It then starts its calculation again.
  let cancellation = new AbortController();
  // That command names no workbook, so the book's own listeners never hear of it.
  api.addEvent(
    api.Event.CommandExecuted,
    ({ id }) => id === SetFormulaCalculationStopMutation.id && cancellation.abort(),
  );

  async function answer(name: string, values: BaseValueObject[], caller: Caller): Promise<BaseValueObject> {
    const key = keyOf(caller);
    // One from this round belongs to a call nested in the same formula.
    if (failures.get(key)?.round !== round) failures.delete(key);
    const inherited = firstError(values);
    if (inherited) return inherited;
    cancellation = new AbortController();
    const { signal } = cancellation;
    try {
      const result = calculator.call(name, values.map(toArgument), signal);
      return toResult(await activity.track({ name, address: addressOf(caller) }, result, signal));
    } catch (error) {
      const { code, message } = toCellError(error);
      if (!signal.aborted) failures.set(key, { message, round });
      return ErrorValueObject.create(code as ErrorType);
    }
  }

  const { functions } = functionsMetadata();
  const executors = functions.map(({ name }) => new QmcFunction(`QMC.${name}`, (...call) => answer(name, ...call)));
  services.get(IFunctionService).registerExecutors(...executors);
  services.get(IDescriptionService).registerDescriptions(functions.map(describe));
  return (caller) => failures.get(keyOf(caller))?.message;
}
