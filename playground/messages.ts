// What the page and its worker say to each other.

/** In the order that they are timed. */
export const ENGINES = ['compiled', 'interpreted'] as const;
export type EngineName = (typeof ENGINES)[number];

export interface TableSummary {
  readonly name: string;
  readonly columns: readonly (readonly [name: string, type: string])[];
}

export interface FunctionSummary {
  readonly name: string;
  readonly usage: string;
  readonly summary: string;
}

export interface TreeNode {
  readonly label: string;
  /** Only expressions have one. */
  readonly type?: string;
  readonly children: readonly TreeNode[];
}

export interface Problem {
  readonly condition: string;
  readonly reason: string;
  readonly span?: { readonly start: number; readonly end: number };
}

export type Request =
  | { readonly kind: 'open' | 'reopen'; readonly file: File }
  | { readonly kind: 'run'; readonly id: number; readonly sql: string };

/** The replies to one run, in the order they come. */
export type Progress =
  | { readonly kind: 'analysis'; readonly tree: TreeNode; readonly plan: string; readonly code: string }
  | { readonly kind: 'rows'; readonly columns: TableSummary['columns']; readonly rows: readonly (string | null)[][] }
  | { readonly kind: 'time'; readonly engine: EngineName; readonly milliseconds: number; readonly rows: number }
  // All that CREATE, INSERT and DROP give.
  | { readonly kind: 'done' }
  | { readonly kind: 'problem'; readonly problem: Problem };

export type Reply =
  | { readonly kind: 'functions'; readonly functions: readonly FunctionSummary[] }
  // Only a table that was just opened comes with its file.
  | { readonly kind: 'table'; readonly table: TableSummary; readonly file?: File }
  | { readonly kind: 'unreadable'; readonly problem: Problem }
  | (Progress & { readonly id: number });
