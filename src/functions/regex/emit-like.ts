// LIKE on bytes. The segments between the % signs are found in order, each as early as it can be, so none is undone.
import {
  type Code,
  constant,
  FALSE,
  type FunctionBuilder,
  hasBytesAt,
  js,
  not,
  type TextCode,
  TRUE,
} from '../../codegen/toolkit.ts';
import { encodeUtf8 } from '../../columnar/utf8.ts';
import { emitIndexOf } from '../string/search.ts';
import { ANY_ONE, ANY_RUN, type LikePattern } from './like-pattern.ts';
import { emitWellFormed } from './well-formed.ts';

const LONGEST_INLINED_SEGMENT = 64;
const REPLACEMENT_CHARACTER = 0xfffd;

interface Segment {
  /** Its bytes, with ANY_ONE for each `_`. */
  readonly units: number[];
  characters: number;
}

/** Where the segment ends if it stands at `start`, or -1. */
function endOfSegment(bytes: DataView, start: number, end: number, units: Int16Array): number {
  let at = start;
  for (let i = 0; i < units.length; i++) {
    if (at >= end) return -1;
    const byte = bytes.getUint8(at);
    if (units[i] === byte) at++;
    else if (units[i] === ANY_ONE) at += Math.clz32(~byte << 24) || 1;
    else return -1;
  }
  return at;
}

/** Where the segment first ends, or -1. */
function findSegment(bytes: DataView, start: number, end: number, units: Int16Array): number {
  const first = units[0];
  for (let at = start; at + units.length <= end; at++) {
    const byte = bytes.getUint8(at);
    const found = byte === first || (first === ANY_ONE && byte >> 6 !== 2) ? endOfSegment(bytes, at, end, units) : -1;
    if (found >= 0) return found;
  }
  return -1;
}

/** Where the last characters start, or `start` if there are fewer. */
function startOfLast(bytes: DataView, start: number, end: number, characters: number): number {
  let at = end;
  for (let left = characters; left > 0 && at > start; ) if (bytes.getUint8(--at) >> 6 !== 2) left--;
  return at;
}

function segmentsOf(pattern: LikePattern): Segment[] {
  const segments: Segment[] = [{ units: [], characters: 0 }];
  for (const token of pattern) {
    const last = segments[segments.length - 1];
    if (token === ANY_RUN) segments.push({ units: [], characters: 0 });
    else {
      last.units.push(...(token === ANY_ONE ? [token] : encodeUtf8(String.fromCodePoint(token))));
      last.characters++;
    }
  }
  return segments;
}

const plainBytesOf = ({ units }: Segment): Uint8Array | undefined =>
  units.length > LONGEST_INLINED_SEGMENT || units.includes(ANY_ONE) ? undefined : Uint8Array.from(units);
const segmentCode = ({ units }: Segment): Code => constant('segment', Int16Array.from(units));

export function emitLike(code: FunctionBuilder, given: TextCode, pattern: LikePattern): Code {
  // Any other character stands in invalid UTF-8 exactly where it does in the repaired text.
  const seesRepairs = pattern.includes(ANY_ONE) || pattern.includes(REPLACEMENT_CHARACTER);
  const text = seesRepairs ? emitWellFormed(code, given) : given;
  const [first, ...middle] = segmentsOf(pattern);
  const last = middle.pop();
  const matches = code.let('matches', FALSE);
  const at = code.let('at', text.start);
  code.block((differ) => {
    const require = (flag: Code): void => code.if(not(flag), differ);
    const moveTo = (position: Code): void => {
      code.set(at, position);
      require(js`${at} >= 0`);
    };
    const take = (segment: Segment): void => {
      const bytes = plainBytesOf(segment);
      if (!bytes) moveTo(js`${endOfSegment}(${text.slice(at, text.end)}, ${segmentCode(segment)})`);
      else if (bytes.length > 0) {
        require(js`${at} + ${bytes.length} <= ${text.end} && ${hasBytesAt(text, at, bytes)}`);
        code.add(at, bytes.length);
      }
    };
    take(first);
    for (const segment of middle.filter(({ units }) => units.length > 0)) {
      const bytes = plainBytesOf(segment);
      const rest = text.slice(at, text.end);
      moveTo(bytes ? emitIndexOf(code, text, bytes, at) : js`${findSegment}(${rest}, ${segmentCode(segment)})`);
      if (bytes) code.add(at, bytes.length);
    }
    if (last && last.units.length > 0) {
      const start = last.units.includes(ANY_ONE)
        ? js`${startOfLast}(${text.slice(at, text.end)}, ${last.characters})`
        : js`Math.max(${at}, ${text.end} - ${last.units.length})`;
      code.set(at, start);
      take(last);
    }
    code.set(matches, last ? TRUE : js`${at} === ${text.end}`);
  });
  return matches;
}
