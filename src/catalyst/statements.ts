// Statements on views and tables, as the parser makes them.
import type { Field } from '../columnar/types.ts';
import type { Span } from './errors.ts';
import type { Query, Syntax } from './syntax.ts';

/** What CREATE does when the name is taken. */
export type IfExists = 'fail' | 'replace' | 'skip';

export interface TableColumn extends Field {
  readonly default?: Syntax;
}

export type Statement = { readonly name: string; readonly span: Span } & (
  | {
      readonly kind: 'create view';
      readonly isTemporary: boolean;
      readonly ifExists: IfExists;
      readonly columns?: readonly string[];
      readonly query: Query;
    }
  | {
      readonly kind: 'create table';
      readonly ifExists: IfExists;
      readonly columns: readonly TableColumn[];
      readonly partitionedBy: readonly string[];
      readonly query?: Query;
    }
  | {
      readonly kind: 'insert';
      readonly overwrites: boolean;
      readonly columns?: readonly string[] | 'by name';
      /** The columns to which PARTITION gives a value. */
      readonly fixed: readonly (readonly [string, Syntax])[];
      readonly query: Query;
    }
  | { readonly kind: 'drop'; readonly what: 'table' | 'view'; readonly mustExist: boolean }
);

export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

export const isStatement = (parsed: Statement | Query): parsed is Statement =>
  /^(create|insert|drop)/.test(parsed.kind);
