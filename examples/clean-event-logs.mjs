// Log lines repeat keys, vary their case and leave values out. The map functions make one tidy map of each.
import { lenientMaps, Session } from 'scheelite';

const session = new Session(lenientMaps);
session
  .fromRows([
    { id: 1, line: 'Country=DE&device=ios&country=FR' },
    { id: 2, line: 'device=web&token=s3cret&ref' },
    { id: 3, line: null },
  ])
  .createOrReplaceTempView('logs');

await session
  .sql(`
    WITH parsed AS (SELECT id, transform_keys(str_to_map(line, '&', '='), (k, v) -> lower(k)) AS raw FROM logs)
    SELECT id, map_concat(map('country', '??'), map_filter(raw, (k, v) -> v IS NOT NULL AND k != 'token')) AS attrs
    FROM parsed`)
  .show(20, false);
