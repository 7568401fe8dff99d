import type { FunctionDefinition } from '../catalyst/definition.ts';
import { Registry } from '../catalyst/registry.ts';
import * as aggregate from './aggregate/index.ts';
import * as array from './array/index.ts';
import * as bitwise from './bitwise/index.ts';
import * as collection from './collection/index.ts';
import * as conditional from './conditional/index.ts';
import * as conversion from './conversion/index.ts';
import * as datetime from './datetime/index.ts';
import * as format from './format/index.ts';
import * as generator from './generator/index.ts';
import * as hash from './hash/index.ts';
import * as json from './json/index.ts';
import * as lambda from './lambda/index.ts';
import * as map from './map/index.ts';
import * as math from './math/index.ts';
import * as misc from './misc/index.ts';
import * as predicate from './predicate/index.ts';
import * as regex from './regex/index.ts';
import * as string from './string/index.ts';
import * as struct from './struct/index.ts';
import * as url from './url/index.ts';
import * as window from './window/index.ts';

/** Each family's index exports its definitions, and nothing else. */
export const families: Readonly<Record<string, Readonly<Record<string, FunctionDefinition>>>> = {
  map,
  struct,
  collection,
  array,
  lambda,
  math,
  bitwise,
  predicate,
  conditional,
  conversion,
  string,
  regex,
  format,
  datetime,
  json,
  hash,
  url,
  misc,
  aggregate,
  window,
  generator,
};

export const builtinFunctions: Registry = new Registry(
  Object.values(families).flatMap((family) => Object.values(family)),
);
