export const HELP = `scheelite runs Spark SQL over Arrow, Parquet, CSV and JSON files.

Usage
  scheelite QUERY FILE...          run a query
  scheelite -f query.sql FILE...   run the queries in a file (also --file)
  scheelite FILE...                open a prompt
  scheelite schema FILE...         print the columns and their types; with --ddl, as --schema takes them
  scheelite function [NAME]        look a function up, or list them all
  scheelite compile --schema DDL [--where SQL] --select SQL... -o stage.js
                                   write a module that needs no eval; a FILE may stand for --schema

A table takes its file's name without the extension, or the name in name=FILE. FILE may be a
folder of parts, a quoted glob, an http or https URL, or - for standard input, which is the
table stdin. One name for several files makes one table of them.

Examples
  scheelite "SELECT id, attrs['country'] FROM events WHERE qty > 3" events.parquet
  scheelite "SELECT city, avg(price) FROM t GROUP BY city" t=prices.csv -o averages.parquet
  scheelite "SELECT count(*) FROM logs" logs='2024/*.jsonl.gz' --threads 4
  cat orders.csv | scheelite "SELECT * FROM stdin LIMIT 5" - --format jsonl
  scheelite compile events.parquet --where 'qty > 3' --select id --select 'price * qty AS total' -o stage.js

Output
  -o, --output FILE            write .parquet, .arrow, .csv, .tsv or .jsonl; add .gz to compress text
  --format FORMAT              table (the default), csv, tsv, jsonl, arrow or parquet
  --rows N                     how many rows a table shows (50)
  --truncate N                 where a table cuts its cells (60); 0 cuts nothing
  --output-delimiter CHARACTER in CSV, such as ';'
  --no-output-header           in CSV, leave out the row of names
  --no-formula-guard           in CSV, leave text such as =1+1 without an apostrophe before it
  --compression CODEC          in Parquet: snappy (by default), zstd, gzip or none
  --explain                    print the plan and the generated code instead of the result

CSV and JSON input
  --schema DDL                 the columns, as in 'id bigint, price decimal(9,2)'; skips inference
  --input-format FORMAT        csv, tsv, json, arrow or parquet, where neither name nor content tells
  --header, --no-header        whether the first row names the columns
  --delimiter CHARACTER        such as ';' or tab
  --quote CHARACTER            '"', another, or none
  --escape CHARACTER           what precedes a quote inside quotes, such as Spark's backslash
  --decimal MARK               '.' or ','
  --encoding NAME              such as windows-1251
  --skip N                     lines before the table
  --header-rows N              rows that the header takes; the first has the names
  --skip-footer N              rows after the table, such as totals
  --comment CHARACTER          what starts a line to pass over, or none
  --pad-rows, --no-pad-rows    whether the cells that a short row lacks are null
  --null-value TEXT            such as NA
  --date-format PATTERN        such as d/M/yyyy
  --timestamp-format PATTERN   such as 'd/M/yyyy H:mm'

URLs
  --http-header 'NAME: VALUE'  sent to every URL; may be repeated

Session (the default comes first)
  --ansi, --no-ansi            whether overflow and bad casts are errors
  --time-zone ZONE             UTC, or such as Europe/Berlin
  --lenient-maps               LAST_WIN, SKIP and KEEP together
  --map-key-dedup-policy WHAT  EXCEPTION or LAST_WIN
  --null-map-entry WHAT        NULL or SKIP
  --null-map-key WHAT          EXCEPTION or KEEP
  --missing-map-key WHAT       NULL or EXCEPTION
  --regular-expressions WHAT   any, or plain to refuse patterns that could take very long
  --conf KEY=VALUE             by Spark's name, such as spark.sql.ansi.enabled=false
  --engine ENGINE              auto, compiled, interpreted, or verify to run both and compare
  --threads N                  1, or more
  --no-splitting               leave large generated functions whole

Other
  -h, --help                   this text
  -v, --version                the version

The status is 0 after success, 1 after an error in the query or the data, and 2 after a wrong argument.`;
