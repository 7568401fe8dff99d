// The grammar of java.util.regex.Pattern.
import { notSupported } from '../../catalyst/errors.ts';
import { anchor, dot } from './anchors.ts';
import { rangeSource, readClass, readEscape } from './character-classes.ts';
import { foldFor } from './letter-case.ts';
import { shorthandClass } from './named-classes.ts';
import { PatternCursor } from './pattern-cursor.ts';
import { contains, type PatternNode, type PatternTree, widthOf } from './pattern-tree.ts';

const MOST_REPEATS = 2 ** 31 - 1;

const character = (source: string): PatternNode => ({ kind: 'character', source });
const isDigit = (symbol: string): boolean => symbol >= '0' && symbol <= '9';
const joined = (kind: 'sequence' | 'choice', parts: PatternNode[]): PatternNode =>
  parts.length === 1 ? parts[0] : { kind, parts };

const hasAlternatives = (node: PatternNode): boolean =>
  node.kind === 'choice' || (node.kind === 'repeat' && node.min !== node.max);

/** Whether Java cannot tell how far to look behind for it. A run of single characters is no obstacle. */
function isUnbounded(node: PatternNode): boolean {
  if (node.kind !== 'repeat' || node.max <= 1) return node.kind === 'reference';
  const isGroup = node.body.kind !== 'atomic' && node.body.kind !== 'look';
  return (node.max === Infinity && widthOf(node.body)[1] > 1) || (isGroup && contains(node.body, hasAlternatives));
}

export function parsePattern(pattern: string): PatternTree {
  return new PatternParser(pattern).parse();
}

class PatternParser {
  readonly #cursor: PatternCursor;
  readonly #groupNumbers = new Map<string, number>();
  #groupCount = 0;

  constructor(pattern: string) {
    this.#cursor = new PatternCursor(pattern);
  }

  parse(): PatternTree {
    const root = this.#choice();
    if (this.#cursor.peek() !== '') throw this.#cursor.error('a ) closes nothing');
    return { root, groupCount: this.#groupCount, groupNumbers: this.#groupNumbers };
  }

  #choice(): PatternNode {
    const choices: PatternNode[] = [];
    do {
      const parts: PatternNode[] = [];
      while (!['', '|', ')'].includes(this.#cursor.peek())) {
        const atom = this.#atom();
        if (atom) parts.push(this.#repeated(atom));
      }
      choices.push(joined('sequence', parts));
    } while (this.#cursor.accept('|'));
    return joined('choice', choices);
  }

  /** Undefined for a group that only sets flags. */
  #atom(): PatternNode | undefined {
    const cursor = this.#cursor;
    // Java lets a count repeat nothing, as the second one in `a{2}{3}` does.
    if (cursor.peek() === '{') return joined('sequence', []);
    const symbol = cursor.next();
    if ('*+?'.includes(symbol)) throw cursor.error(`a ${symbol} has nothing to repeat`);
    if (symbol === '(') return cursor.nested(() => this.#group());
    if (symbol === '[') return character(readClass(cursor));
    if (symbol === '.') return dot(cursor.flags);
    if (symbol === '^' || symbol === '$') return anchor(symbol, cursor.flags);
    return symbol === '\\' ? this.#escape() : character(rangeSource(cursor.flags, symbol.codePointAt(0) as number));
  }

  #repeated(body: PatternNode): PatternNode {
    const cursor = this.#cursor;
    if (!/[*+?{]/.test(cursor.peek())) return body;
    const symbol = cursor.next();
    const [min, max] = symbol === '{' ? this.#counts() : [symbol === '+' ? 1 : 0, symbol === '?' ? 1 : Infinity];
    const isLazy = cursor.accept('?');
    const repeat: PatternNode = { kind: 'repeat', body, min, max, isLazy };
    return !isLazy && cursor.accept('+') ? { kind: 'atomic', body: repeat } : repeat;
  }

  #counts(): [min: number, max: number] {
    const cursor = this.#cursor;
    const min = cursor.readWhile(isDigit);
    const max = cursor.accept(',') ? cursor.readWhile(isDigit) : min;
    const most = Number(max || MOST_REPEATS);
    if (!min || !cursor.accept('}') || Number(min) > most || most > MOST_REPEATS)
      throw cursor.error('a { must start a count such as {2} or {2,5}');
    return [Number(min), max ? most : Infinity];
  }

  #escape(): PatternNode {
    const cursor = this.#cursor;
    const { flags } = cursor;
    if (cursor.read(/X|b\{g\}/y)) throw notSupported('Matching grapheme clusters with \\X or \\b{g} is');
    const letter = cursor.read(/[AzZbBGRk1-9]/y)?.[0];
    if (!letter) {
      const escaped = readEscape(cursor);
      return character(typeof escaped === 'string' ? escaped : rangeSource(flags, escaped));
    }
    if (letter === 'G') return { kind: 'previous end' };
    if (letter === 'R') return this.#lineBreak();
    if (letter !== 'k' && !isDigit(letter)) return anchor(letter, flags);
    return { kind: 'reference', number: this.#referencedGroup(letter), fold: foldFor(flags) };
  }

  /** It can give back the \n of \r\n, unless it is repeated. */
  #lineBreak(): PatternNode {
    const pair = joined('sequence', [character('\\r'), character('\\n')]);
    const body = joined('choice', [pair, character(`[${shorthandClass('v', '')}]`)]);
    return /[*+?{]/.test(this.#cursor.peek()) ? { kind: 'atomic', body } : body;
  }

  #referencedGroup(first: string): number {
    const cursor = this.#cursor;
    // More digits belong to the number only while there is such a group.
    const continues = (digit: string, taken: string): boolean =>
      isDigit(digit) && Number(first + taken + digit) <= this.#groupCount;
    if (first !== 'k') return Number(first + cursor.readWhile(continues));
    cursor.expect('<');
    const number = this.#groupNumbers.get(this.#groupName());
    if (!number) throw cursor.error('\\k names no group before it');
    return number;
  }

  #groupName(): string {
    const name = this.#cursor.readWhile((symbol) => /[a-zA-Z0-9]/.test(symbol));
    if (!/^[a-zA-Z]/.test(name) || !this.#cursor.accept('>'))
      throw this.#cursor.error("a group's name is a letter and then letters or digits, between < and >");
    return name;
  }

  #group(): PatternNode | undefined {
    const cursor = this.#cursor;
    const outerFlags = cursor.flags;
    const body = (): PatternNode => {
      const inside = this.#choice();
      cursor.expect(')');
      cursor.flags = outerFlags;
      return inside;
    };
    const opening = cursor.accept('?') ? (cursor.read(/<?[=!]|[<>]/y)?.[0] ?? '?') : '(';
    if (opening === '>') return { kind: 'atomic', body: body() };
    if (opening === '?') {
      this.#setFlags();
      if (cursor.accept(')')) return undefined;
      if (!cursor.accept(':')) throw cursor.error('(? starts no kind of group that Java has');
      return body();
    }
    if (opening === '(' || opening === '<') {
      const number = ++this.#groupCount;
      if (opening === '<') this.#nameGroup(number);
      return { kind: 'group', number, body: body() };
    }
    const look = {
      kind: 'look',
      isBehind: opening[0] === '<',
      isNegated: opening.endsWith('!'),
      body: body(),
    } as const;
    if (look.isBehind && contains(look.body, isUnbounded)) throw cursor.error('a lookbehind has no longest length');
    return look;
  }

  #nameGroup(number: number): void {
    const name = this.#groupName();
    if (this.#groupNumbers.has(name)) throw this.#cursor.error('two groups have one name');
    this.#groupNumbers.set(name, number);
  }

  #setFlags(): void {
    const cursor = this.#cursor;
    const readFlags = (): string => cursor.readWhile((flag) => 'idmsuxUc'.includes(flag)).replace('U', 'Uu');
    const added = readFlags();
    const removed = cursor.accept('-') ? readFlags() : '';
    cursor.flags = [...new Set(cursor.flags + added)].filter((flag) => !removed.includes(flag)).join('');
    if (cursor.has('c')) throw notSupported('Canonical equivalence, (?c), is');
  }
}
