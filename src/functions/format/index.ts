export { formatNumber } from './format-number.ts';
export { formatString } from './format-string.ts';
export { toChar } from './to-char.ts';
export { toNumber, tryToNumber } from './to-number.ts';
