import { Box, raise, stop, type Value } from '../../vm/values.js';
import type { Vm } from '../../vm/vm.js';

const SPECIFIER = /(%[^a-zA-Z%]{0,12}[a-zA-Z%]?)/;
/** The specifiers that are modelled: the argument's position, one flag, the width, the precision and the kind. */
const MODELLED = /^%(?:(\d+)\$)?([-0]?)(\d{0,3})(?:\.(\d))?([sbcdf%n])$/;

/** Java rounds the shortest decimal text half up, where the host rounds the exact binary value. */
function fixed(value: number, digits: number): string {
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e');
  const scaled = Math.round(Number(`${mantissa}e${Number(exponent) + digits}`));
  if (!Number.isSafeInteger(scaled)) stop(`it formats the number ${value}, which is not modelled`);
  return (value < 0 ? '-' : '') + (scaled / 10 ** digits).toFixed(digits);
}

function converted(vm: Vm, kind: string, value: Value, precision: number | undefined): string {
  if (kind === 'b') return String(value instanceof Box && value.kind === 'Z' ? value.value !== 0 : value !== null);
  if (kind === 's' || value === null) return vm.text(value).slice(0, precision);
  if (!(value instanceof Box)) return stop(`it formats an object with %${kind}, which is not modelled`);
  if (kind === 'c') return String.fromCodePoint(Number(value.value));
  return kind === 'f' ? fixed(Number(value.value), precision ?? 6) : value.text();
}

function padded(text: string, flag: string | undefined, width: number): string {
  if (flag === '-') return text.padEnd(width);
  if (flag !== '0') return text.padStart(width);
  return text[0] === '-' ? `-${text.slice(1).padStart(width - 1, '0')}` : text.padStart(width, '0');
}

/** `String.format`. */
export function format(vm: Vm, template: string, args: Value[]): string {
  let next = 0;
  const expand = (specifier: string) => {
    const [, position, flag, width, precision, kind] =
      MODELLED.exec(specifier) ?? stop(`it formats with ${specifier}, which is not modelled`);
    if (kind === '%' || kind === 'n') return kind === 'n' ? '\n' : '%';
    const value = args[position ? Number(position) - 1 : next++];
    if (value === undefined) raise('java/util/MissingFormatArgumentException', specifier);
    return padded(converted(vm, kind!, value, precision ? Number(precision) : undefined), flag, Number(width));
  };
  return vm.join(template.split(SPECIFIER).map((piece, i) => (i % 2 ? expand(piece) : piece)));
}
