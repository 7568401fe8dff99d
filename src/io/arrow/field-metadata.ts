// Arrow's metadata holds only strings. PySpark keeps a field's typed metadata as JSON under one key, and so do we.
import {
  filteredMetadata,
  hasJsonValues,
  mergedMetadata,
  metadataFromJson,
  metadataToJson,
} from '../../columnar/metadata.ts';
import type { Metadata } from '../../columnar/types.ts';

const SPARK_KEY = 'SPARK::metadata::json';

export function metadataFromArrow(entries: readonly (readonly [string, string])[]): Metadata {
  const plain: Metadata = Object.fromEntries(entries);
  const typed = typedIn(plain);
  // A program that knows nothing of the JSON may have changed a plain entry since.
  const others = filteredMetadata(
    plain,
    (key) => plain[key] !== typed[key] && !(key === SPARK_KEY && hasJsonValues(typed)),
  );
  return mergedMetadata(typed, others);
}

function typedIn(plain: Metadata): Metadata {
  try {
    return metadataFromJson(plain[SPARK_KEY] ?? '{}');
  } catch {
    return {};
  }
}

export function metadataToArrow(metadata: Metadata): Map<string, string> | undefined {
  const entries = new Map(Object.entries(metadata));
  if (hasJsonValues(metadata)) entries.set(SPARK_KEY, metadataToJson(metadata));
  return entries.size > 0 ? entries : undefined;
}
