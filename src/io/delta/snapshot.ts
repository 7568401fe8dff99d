// A Delta table's latest version: its newest whole checkpoint, and the commits after that.
import { type DeltaFolder, unreadable } from '../input-file.ts';
import { withoutEscapes } from '../parts/escapes.ts';
import {
  type Action,
  actionsIn,
  type DeletionVector,
  type FileAction,
  type Protocol,
  type TableMetadata,
} from './actions.ts';

const LOG = '_delta_log';
const COMMIT = /^(\d{20})\.json$/;
/** In one file, in numbered parts, or under a UUID. */
const CHECKPOINT = /^(\d{20})\.checkpoint(?:\.parquet|\.\d{10}\.(\d{10})\.parquet|\.[\w-]+\.(?:json|parquet))$/;

const NEWEST_READER_VERSION = 3;
/** A variant column is refused in a query that uses it. */
const READER_FEATURES = new Set([
  'columnMapping',
  'deletionVectors',
  'timestampNtz',
  'typeWidening',
  'v2Checkpoint',
  'vacuumProtocolCheck',
  'variantShredding',
  'variantType',
]);

export interface Snapshot {
  readonly protocol: Protocol;
  readonly metadata: TableMetadata;
  readonly files: readonly LiveFile[];
}

/** With its path as `DeltaFolder` takes it. */
interface LiveFile extends FileAction {
  /** NaN where the log does not say. */
  readonly rows: number;
}

/** A path in the log is a URI. One that leads off this machine stays as it is, for `checkIsLocal`. */
export function pathOf(uri: string): string {
  return withoutEscapes(uri.replace(/^file:(?:\/\/(?:localhost)?(?=\/))?/i, ''));
}

export function checkIsLocal(folder: DeltaFolder, path: string): string {
  if (!/^[a-z][\w+.-]+:\//i.test(path)) return path;
  throw unreadable(folder, `its Delta log lists ${path}, which is not on this machine`);
}

const idOf = (vector: DeletionVector | null | undefined): string =>
  vector ? `${vector.storageType}${vector.pathOrInlineDv}@${vector.offset ?? ''}` : '';

export async function snapshotOf(folder: DeltaFolder): Promise<Snapshot> {
  const { checkpoint, commits } = await segmentOf(folder);
  const read = async (path: string): Promise<Action[]> => actionsIn(await folder.file(path));
  const files = new Map<string, LiveFile>();
  let protocol: Protocol | undefined;
  let metadata: TableMetadata | undefined;
  const apply = (actions: readonly Action[]): void => {
    // A commit that gives a file a new deletion vector removes it with the old one and adds it again, in any order.
    for (const { remove } of actions) {
      if (remove && idOf(files.get(pathOf(remove.path))?.deletionVector) === idOf(remove.deletionVector))
        files.delete(pathOf(remove.path));
    }
    for (const action of actions) {
      protocol = action.protocol ?? protocol;
      metadata = action.metaData ?? metadata;
      if (!action.add) continue;
      const { partitionValues, deletionVector, stats, stats_parsed: parsed } = action.add;
      const path = pathOf(action.add.path);
      const rows = Number(parsed?.numRecords ?? /"numRecords":\s*(\d+)/.exec(stats ?? '')?.[1]);
      files.set(path, { path, partitionValues, deletionVector, rows });
    }
  };
  for (const name of checkpoint) {
    const actions = (await read(`${LOG}/${name}`)).filter(({ remove }) => !remove);
    apply(actions);
    for (const { sidecar } of actions)
      if (sidecar) apply(await read(`${LOG}/_sidecars/${pathOf(sidecar.path).split('/').at(-1)}`));
  }
  for (const name of commits) apply(await read(`${LOG}/${name}`));
  if (!protocol || !metadata) throw unreadable(folder, `its Delta log has no ${protocol ? 'schema' : 'protocol'}`);
  checkSupported(folder, protocol, metadata);
  return { protocol, metadata, files: [...files.values()] };
}

function checkSupported(
  folder: DeltaFolder,
  { minReaderVersion, readerFeatures }: Protocol,
  { format }: TableMetadata,
): void {
  const refuse = (what: string): never => {
    throw unreadable(folder, `this Delta table needs ${what}, which is not supported. Export it as Parquet`);
  };
  if (minReaderVersion > NEWEST_READER_VERSION) refuse(`reader version ${minReaderVersion}`);
  const lacking = readerFeatures?.filter((name) => !READER_FEATURES.has(String(name).replace(/-preview$/, ''))) ?? [];
  if (lacking.length > 0) refuse(`the reader feature ${lacking.join(' and ')}`);
  if ((format?.provider ?? 'parquet') !== 'parquet') refuse(`the file format ${format?.provider}`);
}

/** `_last_checkpoint` only spares listing a store in the cloud, and may be out of date. */
async function segmentOf(folder: DeltaFolder): Promise<{ checkpoint: string[]; commits: string[] }> {
  const names = (await folder.list(LOG)).sort();
  const checkpoints = new Map<string, { version: number; count: number; parts: string[] }>();
  for (const name of names) {
    const [, version, count] = CHECKPOINT.exec(name) ?? [];
    if (!version) continue;
    const key = count ? `${version} ${count}` : name;
    if (!checkpoints.has(key)) checkpoints.set(key, { version: Number(version), count: Number(count ?? 1), parts: [] });
    checkpoints.get(key)?.parts.push(name);
  }
  let newest = { version: -1, parts: [] as string[] };
  for (const candidate of [...checkpoints.values()].reverse()) {
    // A writer that failed leaves parts missing or empty.
    const files = await Promise.all(candidate.parts.map((name) => folder.file(`${LOG}/${name}`)));
    if (files.filter(({ size }) => size > 0).length !== candidate.count) continue;
    newest = candidate;
    break;
  }
  const versionOf = (name: string): number => Number(name.slice(0, 20));
  const commits = names.filter((name) => COMMIT.test(name) && versionOf(name) > newest.version);
  const latest = versionOf(names.findLast((name) => COMMIT.test(name) || CHECKPOINT.test(name)) ?? '-1');
  if (latest < 0)
    throw unreadable(folder, `its ${LOG} has no commit, so none of its files is known to be part of the Delta table`);
  for (let version = newest.version + 1; version <= latest; version++) {
    if (versionOf(commits[version - newest.version - 1] ?? '-1') !== version)
      throw unreadable(folder, `version ${version} is missing from its Delta log, and no whole checkpoint covers it`);
  }
  return { checkpoint: newest.parts, commits };
}
