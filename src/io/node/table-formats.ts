// Folders that keep dead or uncommitted files beside the live ones, and so must not be read as they lie.
import { basename, dirname } from 'node:path';
import { childPath, entriesOf, statOf } from './paths.ts';

interface TableFormat {
  readonly name: string;
  /** The folder that every such table has. */
  readonly marker: string;
  /** Where the marker's name proves nothing, a name in it that does. */
  readonly proof?: RegExp;
  /** Whether a file at these steps below the table is of its making. One may also have been put there by hand. */
  readonly owns: (folders: readonly string[], file: string) => boolean;
}

const UUID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/;
const isColumnar = (file: string): boolean => /\.(parquet|orc|avro|hfile)$/.test(file);
const arePartitions = (folders: readonly string[]): boolean => folders.every((folder) => folder.includes('='));

export const DELTA: TableFormat = {
  name: 'Delta Lake',
  marker: '_delta_log',
  owns: (folders, file) =>
    UUID.test(file) ? /\.(parquet|bin)$/.test(file) : arePartitions(folders) && isColumnar(file),
};

export const STREAM_OUTPUT: TableFormat = { name: 'Spark streaming', marker: '_spark_metadata', owns: arePartitions };

/** Delta is first: a table may have other formats' metadata too, for their readers. */
const FORMATS: readonly TableFormat[] = [
  DELTA,
  STREAM_OUTPUT,
  { name: 'Apache Hudi', marker: '.hoodie', owns: (_, file) => isColumnar(file) },
  {
    name: 'Apache Iceberg',
    marker: 'metadata',
    proof: /^(v\d+|\d+-[\w-]+)(\.gz)?\.metadata\.json(\.gz)?$/,
    owns: ([first], file) => first === 'data' || (first !== 'metadata' && UUID.test(file) && isColumnar(file)),
  },
  { name: 'Apache Paimon', marker: 'snapshot', proof: /^(EARLIEST|LATEST)$/, owns: (_, file) => isColumnar(file) },
];

export interface Table {
  readonly format: TableFormat;
  readonly path: string;
  readonly realPath: string;
}

/** A place in a table: the folders from it to there. */
export interface Within {
  readonly table: Table;
  readonly folders: readonly string[];
}

/** The table that this folder is. `has` spares asking the system where the folder has been listed. */
export async function tableAt(
  path: string,
  realPath: string,
  has: (name: string) => boolean = () => true,
): Promise<Table | undefined> {
  for (const format of FORMATS) {
    const marker = childPath(path, format.marker);
    if (!has(format.marker) || !(await statOf(marker))?.isDirectory()) continue;
    const { proof } = format;
    // A folder of so common a name may be somebody else's, and closed to us.
    const names = proof ? [...(await entriesOf(marker).catch(() => new Map())).keys()] : [];
    if (!proof || names.some((name) => proof.test(name))) return { format, path, realPath };
  }
  return undefined;
}

/** The nearest table that a folder lies in. */
export async function tableAround(realPath: string): Promise<Within | undefined> {
  const folders: string[] = [];
  for (let path = realPath; dirname(path) !== path; path = dirname(path)) {
    folders.unshift(basename(path));
    // A sandbox may show a folder and hide those above it.
    const table = await tableAt(dirname(path), dirname(path)).catch(() => undefined);
    if (table) return { table, folders };
  }
  return undefined;
}
