// The SQL editor, and the read-only one that shows generated code.
import { type Completion, completeFromList, ifNotIn } from '@codemirror/autocomplete';
import { javascript } from '@codemirror/lang-javascript';
import { SQLDialect } from '@codemirror/lang-sql';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension, Prec } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { basicSetup, EditorView } from 'codemirror';
import type { FunctionSummary, Problem, TableSummary } from '../messages.ts';

const KEYWORDS =
  `all and as asc between by case cast desc distinct else end false from group having in interval is lateral like limit
  not null nulls offset or order outer rlike select then true union values view when where with`.replace(/\s+/g, ' ');
const DIALECT = SQLDialect.define({
  keywords: KEYWORDS,
  backslashEscapes: true,
  doubleQuotedStrings: true,
  identifierQuotes: '`',
});

const COLOURS = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.keyword, color: 'var(--keyword)' },
    { tag: tags.string, color: 'var(--string)' },
    { tag: [tags.number, tags.bool, tags.null], color: 'var(--number)' },
    { tag: tags.comment, color: 'var(--muted)' },
    { tag: tags.function(tags.definition(tags.variableName)), fontWeight: '700' },
  ]),
);

const labelled = (label: string): Extension => EditorView.contentAttributes.of({ 'aria-label': label });

function replaceText(view: EditorView, insert: string): void {
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } });
}

export function codeViewer(parent: HTMLElement): (code: string) => void {
  const view = new EditorView({
    parent,
    extensions: [basicSetup, javascript(), COLOURS, EditorState.readOnly.of(true), labelled('Generated JavaScript')],
  });
  return (code) => replaceText(view, code);
}

export class SqlEditor {
  readonly #view: EditorView;
  #completions: Completion[] = KEYWORDS.split(' ').map((word) => ({ label: word.toUpperCase(), boost: -1 }));

  constructor(parent: HTMLElement, run: () => void) {
    const autocomplete = ifNotIn(['String', 'LineComment', 'BlockComment'], (context) =>
      completeFromList(this.#completions)(context),
    );
    const runKey = {
      key: 'Mod-Enter',
      run: () => {
        run();
        return true;
      },
    };
    this.#view = new EditorView({
      parent,
      extensions: [
        Prec.highest(keymap.of([runKey])),
        basicSetup,
        DIALECT.language,
        DIALECT.language.data.of({ autocomplete }),
        COLOURS,
        EditorView.lineWrapping,
        labelled('SQL query'),
      ],
    });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  set text(text: string) {
    replaceText(this.#view, text);
  }

  offerFunctions(functions: readonly FunctionSummary[]): void {
    this.#offer(
      functions.map(({ name, usage, summary }) => ({
        label: name,
        detail: usage.slice(usage.indexOf('(')),
        info: summary,
      })),
    );
  }

  offerTable({ name, columns }: TableSummary): void {
    this.#offer([{ label: name, detail: 'table' }, ...columns.map(([label, detail]) => ({ label, detail, boost: 1 }))]);
  }

  /** Underlines the problem's place, or nothing. */
  mark(problem?: Problem): void {
    const { state } = this.#view;
    const within = (position: number): number => Math.min(position, state.doc.length);
    const diagnostics: Diagnostic[] = [];
    if (problem?.span) {
      const { span, reason } = problem;
      diagnostics.push({ from: within(span.start), to: within(span.end), severity: 'error', message: reason });
    }
    this.#view.dispatch(setDiagnostics(state, diagnostics));
  }

  #offer(completions: readonly Completion[]): void {
    const isNew = ({ label, detail }: Completion): boolean =>
      !this.#completions.some((old) => old.label === label && old.detail === detail);
    this.#completions = [...this.#completions, ...completions.filter(isNew)];
  }
}
