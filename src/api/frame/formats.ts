import { FORMATS, type Format, type ReadOptions, type WriteOptions } from '../../io/file-options.ts';
import { invalidArgument } from '../arguments.ts';
import type { Platform } from '../session-state.ts';

export function checkFormat(options: ReadOptions | WriteOptions, formats: readonly string[]): void {
  if (options.format !== undefined && !formats.includes(options.format))
    throw invalidArgument(`The format is one of ${formats.join(', ')}, not ${options.format}.`);
  if (options.header !== undefined && typeof options.header !== 'boolean')
    throw invalidArgument('header is true or false.');
}

export function byFormat<Action>(action: (format?: Format) => Action): Action & Record<Format, Action> {
  return Object.assign(
    action() as object,
    Object.fromEntries(FORMATS.map((format) => [format, action(format)])),
  ) as Action & Record<Format, Action>;
}

export function diskOf({ disk }: Platform, path: string | URL): NonNullable<Platform['disk']> {
  if (disk) return disk;
  throw invalidArgument(
    `A path such as ${path} needs Node.js. Pass bytes, a Blob or a stream instead, or to read, a whole http or https URL.`,
  );
}
