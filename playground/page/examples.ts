export const EXAMPLES: Readonly<Record<string, string>> = {
  'Maps and structs': `SELECT id,
  str_to_map(tags) AS tags,
  map_concat(counts, map('bought', qty)) AS counts,
  named_struct('qty', qty, 'total', price * qty) AS sale
FROM events
WHERE counts['clicks'] > 1`,
  'Group by a map value': `SELECT str_to_map(tags)['country'] AS country,
  count(*) AS events,
  sum(price * qty) AS revenue
FROM events
GROUP BY country
ORDER BY revenue DESC`,
  'Fused lambdas': `SELECT id, counts,
  aggregate(
    transform(filter(map_values(counts), n -> n > 1), n -> n * n),
    0, (total, n) -> total + n) AS score
FROM events`,
  'Explode a map': `SELECT name, sum(n) AS total, round(avg(n), 2) AS mean
FROM events LATERAL VIEW explode(counts) AS name, n
GROUP BY name`,
  'A wide struct, split into loops': `SELECT named_struct(
${Array.from({ length: 24 }, (_, i) => `  'f${i}', qty * ${i + 2} + id % ${i + 3}`).join(',\n')}
) AS wide
FROM events`,
  'Dates and time zones': `SELECT date_format(from_utc_timestamp(at, 'Asia/Tokyo'), 'EEEE') AS day,
  count(*) AS events
FROM events
GROUP BY day
ORDER BY events DESC`,
  'An error at run time': `SELECT id, map_concat(counts, map('shares', 0)) AS counts
FROM events`,
};
