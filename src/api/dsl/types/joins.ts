// The row of a join.
import type { Checked, Termed } from './inputs.ts';
import type { Flat } from './values.ts';

export type JoinHow = 'inner' | 'cross' | LeftHow | RightHow | FullHow | OneSidedHow;
type LeftHow = 'left' | 'left_outer' | 'leftouter';
type RightHow = 'right' | 'right_outer' | 'rightouter';
type FullHow = 'full' | 'outer' | 'full_outer' | 'fullouter';
type OneSidedHow = 'semi' | 'left_semi' | 'leftsemi' | 'anti' | 'left_anti' | 'leftanti';

declare const aliases: unique symbol;

/** The rows of the aliased tables in a frame. No collected row has this property: it is there to type `name.column`. */
export interface WithAlias<Name extends string, Row> {
  readonly [aliases]?: Record<Name, Own<Row>>;
}

export type AliasesOf<Row> = typeof aliases extends keyof Row ? NonNullable<Row[typeof aliases]> : unknown;

type Own<Row> = { [Name in keyof Row as Exclude<Name, typeof aliases>]: Row[Name] };
type OrNull<Row> = { [Name in keyof Row]: Row[Name] | null };
type Padded<Row, IsOuter> = IsOuter extends true ? OrNull<Own<Row>> : Own<Row>;
type PaddedAliases<Row, IsOuter> = { [Name in keyof AliasesOf<Row>]: Padded<AliasesOf<Row>[Name], IsOuter> };

type SharedName<Row, Other> = keyof Row & keyof Other & string;
export type JoinOn<Row, Other> =
  SharedName<Row, Other> | readonly SharedName<Row, Other>[] | Termed | readonly Termed[];

/** A name that both sides have may be either's. */
type Both<Left, Right> = {
  [Name in keyof (Left & Right)]:
    | (Name extends keyof Left ? Left[Name] : never)
    | (Name extends keyof Right ? Right[Name] : never);
};

type WithAliases<Row, Aliases> = keyof Aliases extends never ? Row : Row & { readonly [aliases]?: Aliases };

type Paired<
  Row,
  Other,
  Keys,
  PadsLeft,
  PadsRight,
  Left = Padded<Row, PadsLeft>,
  Right = Padded<Other, PadsRight>,
> = WithAliases<
  Flat<{
    [Name in keyof Both<Left, Right>]: Name extends Keys & keyof Row & keyof Other
      ?
          | (PadsLeft extends true ? Other[Name] : never)
          | ([PadsLeft, PadsRight] extends [true, false] ? never : Row[Name])
      : Both<Left, Right>[Name];
  }>,
  PaddedAliases<Row, PadsLeft> & PaddedAliases<Other, PadsRight>
>;

type KeysOf<On> = On extends readonly (infer Name)[] ? Extract<Name, string> : Extract<On, string>;

export type Joined<Row, Other, On, How> = How extends OneSidedHow
  ? Row
  : Paired<
      Row,
      Other,
      KeysOf<On>,
      How extends RightHow | FullHow ? true : false,
      How extends LeftHow | FullHow ? true : false
    >;

export type CheckedOn<On, Row, Other> = [On] extends [Termed]
  ? Checked<On, Joined<Row, Other, never, 'inner'>>
  : unknown;
