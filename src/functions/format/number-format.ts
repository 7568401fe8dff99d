// The formats of to_char and to_number, such as 'S$9,999.00'.
import { ScheeliteError, shortened } from '../../catalyst/errors.ts';

type Sign = 'S' | 'MI' | '';

export interface NumberFormat {
  readonly leadingSign: Sign;
  readonly hasDollar: boolean;
  /** The runs of digits before the point. One that starts with 0 must be full, and is padded with zeros. */
  readonly groups: readonly { readonly size: number; readonly isFull: boolean }[];
  readonly hasPoint: boolean;
  readonly trailingSign: Sign | 'PR';
  readonly precision: number;
  readonly scale: number;
}

export function parseNumberFormat(given: string): NumberFormat {
  const format = given.toUpperCase().replaceAll('G', ',').replaceAll('D', '.');
  const refuse = (kind: string, reason: string): never => {
    throw new ScheeliteError(
      `INVALID_FORMAT.${kind}`,
      `The format '${shortened(given)}' ${reason}. A valid one is 'S$9,999.00'.`,
    );
  };
  if (format === '') refuse('EMPTY', 'is empty');
  if (!/[09]/.test(format)) refuse('WRONG_NUM_DIGIT', 'has no digit, 0 or 9');
  const dollar = format.indexOf('$');
  const beforeDollar = format.slice(0, Math.max(dollar, 0));
  if (/[09,]/.test(beforeDollar)) refuse('CUR_MUST_BEFORE_DIGIT', "has '$' after a digit");
  if (beforeDollar.includes('.')) refuse('CUR_MUST_BEFORE_DEC', "has '$' after the point");
  const point = format.includes('.') ? format.indexOf('.') : format.length;
  if (/(?<![09]),|,(?![09])/.test(format.slice(0, point)))
    refuse('CONT_THOUSANDS_SEPS', "needs digits around each ','");
  if (format.includes(',', point)) refuse('THOUSANDS_SEPS_MUST_BEFORE_DEC', "has ',' after the point");
  const repeated = ['.', 'S', 'MI', '$', 'PR'].find((token) => format.indexOf(token) !== format.lastIndexOf(token));
  if (repeated) refuse('WRONG_NUM_TOKEN', `has '${repeated}' more than once`);
  const [, leadingSign = '', , whole, fraction, trailingSign = ''] =
    /^(S|MI)?(\$)?([09,]*)(?:\.([09]*))?(S|MI|PR)?$/.exec(format) ??
    refuse('UNEXPECTED_TOKEN', 'has a character that is unknown or out of place');
  const scale = fraction?.length ?? 0;
  return {
    leadingSign: leadingSign as Sign,
    hasDollar: dollar >= 0,
    groups: whole ? whole.split(',').map((run) => ({ size: run.length, isFull: run[0] === '0' })) : [],
    hasPoint: fraction !== undefined,
    trailingSign: trailingSign as Sign | 'PR',
    precision: whole.replaceAll(',', '').length + scale,
    scale,
  };
}
