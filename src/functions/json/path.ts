// The paths of get_json_object, which come from Hive and share only their look with JSONPath.
import { asJavaString } from '../../columnar/utf8.ts';
import { type Json, JsonObject } from '../../text/json/reader.ts';
import { bareText, compactText } from './compact.ts';
import { REQUIRED_ESCAPES, SURROGATE_ESCAPES } from './strings.ts';

/** `[*]`. */
export const EACH = -1;

/** A key, an index or `EACH`. */
export type Step = string | number;

// Spaces are skipped before a word or a number, but not before a single punctuation mark.
const STEP = /[ \t-\r]*\['[ \t-\r]*([^' \t-\r][^']*)'\]|\.[ \t-\r]*([^.[ \t-\r][^.[]*)|\[(?:\*|[ \t-\r]*(\d+))\]/gy;

/** Undefined for a path that is malformed or, like `$.*`, never finds anything. */
export function parsePath(text: string): Step[] | undefined {
  if (text[0] !== '$') return undefined;
  const path = asJavaString(text).slice(1);
  const steps: Step[] = [];
  let end = 0;
  for (const [whole, bracketed, dotted, index] of path.matchAll(STEP)) {
    if (whole.startsWith('.*') || whole.endsWith("['*']")) return undefined;
    steps.push(bracketed ?? dotted ?? Number(index ?? EACH));
    end += whole.length;
  }
  return /^[ \t-\r]*$/.test(path.slice(end)) ? steps : undefined;
}

/** What a path has found. Spark can write empty lists while finding nothing, and they show if a neighbour finds more. */
interface Found {
  readonly texts: string[];
  readonly isMatch: boolean;
}

/** Whether a value stands alone, is an item of a list, or has its arrays flattened into a list. */
type Place = 'alone' | 'listed' | 'flattened';

const NOTHING: Found = { texts: [], isMatch: false };

const together = (parts: readonly Found[]): Found => ({
  texts: parts.flatMap(({ texts }) => texts),
  isMatch: parts.some(({ isMatch }) => isMatch),
});

const asList = ({ texts, isMatch }: Found): Found => ({ texts: [`[${texts.join(',')}]`], isMatch });

interface Walk {
  readonly steps: readonly Step[];
  readonly escapes: RegExp;
}

export function textAtPath(json: Json, steps: readonly Step[]): string | null {
  const { texts, isMatch } = search(json, { steps, escapes: SURROGATE_ESCAPES }, 0, 'alone');
  return isMatch ? texts.join(' ') : null;
}

function search(json: Json, walk: Walk, at: number, place: Place): Found {
  const step = walk.steps[at];
  if (step === undefined) {
    if (place === 'flattened' && Array.isArray(json))
      return together(json.map((each) => search(each, walk, at, place)));
    return { texts: [place === 'alone' ? bareText(json) : compactText(json, walk.escapes)], isMatch: true };
  }
  if (typeof step === 'string') return json instanceof JsonObject ? searchMembers(json, walk, at, place) : NOTHING;
  if (!Array.isArray(json)) return NOTHING;
  if (step === EACH) return searchElements(json, walk, at, place);
  return step < json.length
    ? search(json[step], walk, at + 1, walk.steps[at + 1] === EACH ? 'listed' : place)
    : NOTHING;
}

/** Of repeated keys, the first that leads to a match counts. */
function searchMembers({ keys, values }: JsonObject, walk: Walk, at: number, place: Place): Found {
  const parts: Found[] = [];
  for (let i = 0; i < keys.length && !parts.at(-1)?.isMatch; i++)
    if (keys[i] === walk.steps[at] && values[i] !== null) parts.push(search(values[i], walk, at + 1, place));
  return parts.length === 1 ? parts[0] : together(parts);
}

function searchElements(elements: readonly Json[], walk: Walk, at: number, place: Place): Found {
  if (walk.steps[at + 1] === EACH)
    return asList(together(elements.map((each) => search(each, walk, at + 2, 'flattened'))));
  if (place === 'listed') return asList(together(elements.map((each) => search(each, walk, at + 1, place))));
  // The outermost `[*]` gives a single match without brackets, and leaves surrogate pairs unescaped.
  const inner = { ...walk, escapes: REQUIRED_ESCAPES };
  const parts = elements.map((each) => search(each, inner, at + 1, place === 'alone' ? 'listed' : place));
  const matches = parts.filter(({ isMatch }) => isMatch).length;
  if (matches > 1) return asList(together(parts));
  return matches === 0 ? NOTHING : { texts: [together(parts).texts.join(',')], isMatch: true };
}
