-- The sample table: made-up shop events, the same each time. `tags` is text as a log would hold it.
SELECT
  id,
  timestamp_seconds(1767225600 + id * 37) AS at,
  IF(pmod(hash(id, 1), 10) = 0, NULL, CAST(pmod(hash(id, 2), 9900) * 0.01 + 1 AS DECIMAL(7,2))) AS price,
  1 + pmod(hash(id, 3), 9) AS qty,
  concat_ws(',',
    'country:' || array('DE', 'FR', 'JP', 'BR', 'US', 'US')[pmod(hash(id, 4), 6)],
    'device:' || array('ios', 'android', 'web')[pmod(hash(id, 5), 3)],
    'ref:' || array('mail', 'search', NULL)[pmod(hash(id, 6), 3)]) AS tags,
  map_filter(
    map('views', 1 + pmod(hash(id, 7), 20), 'clicks', pmod(hash(id, 8), 5), 'shares', pmod(hash(id, 9), 2)),
    (name, n) -> n > 0) AS counts
FROM range(:rows)
