/** The settings that change what an expression means. */
export interface SqlOptions {
  /** Whether overflow, bad casts and the like are errors (true) or give null or wrap around (false). */
  readonly ansi: boolean;
  /** An IANA name or an offset. */
  readonly timeZone: string;
  /** What a repeated key does when a map is built. */
  readonly mapKeyDedupPolicy: 'EXCEPTION' | 'LAST_WIN';
  /** Whether a null entry makes `map_from_entries` null or is left out. */
  readonly nullMapEntry: 'NULL' | 'SKIP';
  /** Whether null may be a map's key. */
  readonly nullMapKey: 'EXCEPTION' | 'KEEP';
  /** What `element_at` does under ANSI when the map lacks the key. */
  readonly missingMapKey: 'NULL' | 'EXCEPTION';
  /** 'plain' refuses every pattern that is not plain text, since a regular expression can backtrack for very long. */
  readonly regularExpressions: 'any' | 'plain';
}

export const DEFAULT_SQL_OPTIONS: SqlOptions = {
  ansi: true,
  timeZone: 'UTC',
  mapKeyDedupPolicy: 'EXCEPTION',
  nullMapEntry: 'NULL',
  nullMapKey: 'EXCEPTION',
  missingMapKey: 'NULL',
  regularExpressions: 'any',
};
