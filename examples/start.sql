SELECT id, str_to_map(tags)['country'] AS country, named_struct('qty', qty, 'total', price * qty) AS sale
FROM events
WHERE counts['clicks'] > 2
LIMIT 5
