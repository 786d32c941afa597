\set ECHO none
\i test/regress/helpers.sql
\i test/regress/geometry.sql
\set ECHO all
CREATE SCHEMA regress_quoting;
SET search_path = regress_quoting, public;
CREATE TABLE precious AS SELECT 42 AS answer;
CREATE TEMP TABLE texts (id, spelling) AS
VALUES (1, $$a' OR 'x' = 'x$$), (2, $$a'); DROP TABLE precious; --$$), (3, 'a"; DROP TABLE precious; --'), (4, 'a\'),
       (5, '%s %n %'), (6, '$1'), (7, '{a,b}'), (8, 'NULL'), (9, 'select'), (10, 'a.b'), (11, ' a'), (12, E'a\n/*');
CREATE TEMP TABLE pois AS SELECT id, spelling AS category, ST_Point(id, 0) AS geom FROM texts;

-- Each text serves as a network's name and as a category, and finds its own POI, at x = id.
SELECT count(*) FROM texts, gtp_prepare(quote_ident(spelling), 'TABLE drawn');
SELECT count(*) FROM texts JOIN pg_tables ON (schemaname, tablename) = ('regress_quoting', spelling);
SELECT method, count(*) FILTER (WHERE (poi_id, category, round(total_cost)) = (id, spelling, 2 * id))
FROM texts, unnest('{exact,indexed}'::text[]) method,
     gtp_trip(quote_ident(spelling), 'TABLE pois', ARRAY[spelling], ARRAY[1], NULL, 0, method => method)
GROUP BY method ORDER BY method;

-- It stays text in messages, and in the search for a similar category.
SET client_min_messages = warning;
SELECT poi_id FROM texts, gtp_trip('TABLE drawn', 'TABLE pois', ARRAY[upper(spelling)], ARRAY[1], NULL, 0)
WHERE id IN (1, 2, 5);
SET client_min_messages = error;

-- Unquoted, it is no name and no member.
SELECT DISTINCT pg_temp.error_of(format(call, spelling))
FROM texts, unnest(ARRAY[$$gtp_prepare(%L, 'TABLE line')$$, 'gtp_network_info(%L)', 'gtp_network_defaults(%L)',
                         $$gtp_trip('TABLE drawn', 'TABLE pois', '{a}', ARRAY[%L], NULL, 0)$$]) call
WHERE id <= 3;

-- Nor do the names of a query's columns become SQL.
SELECT pg_temp.trip('SELECT *, 1 AS ") q; DROP TABLE precious; --" FROM line',
                    'SELECT 1 AS id, 1 AS category, 2 AS node, 3 AS c0, 4 AS "$1"', '{1}', '{1}', NULL);

-- A query is one statement that only reads.
SELECT pg_temp.error_of(format($$gtp_trip(%L, 'TABLE pois', '{a}', ARRAY[1], NULL, 0)$$, query)),
       pg_temp.error_of(format($$gtp_prepare('never_made', %L)$$, query)),
       pg_temp.error_of(format($$gtp_trip('TABLE line', %L, '{a}', ARRAY[1], NULL, 0)$$, query)), problem
FROM (VALUES ('two statements', 'TABLE line; DROP TABLE precious'), ('DELETE', 'DELETE FROM precious RETURNING *'),
             ('SELECT INTO', 'SELECT * INTO copied FROM line'), ('only a comment', '-- no query'), ('empty', ''),
             ('DELETE in WITH', 'WITH d AS (DELETE FROM precious) SELECT *, 1 AS category, 1 AS node FROM line'))
     v (problem, query);

-- The stored edges_sql is never run.
UPDATE "select" SET edges_sql = 'SELECT 1 / 0' WHERE edges_sql IS NOT NULL;
SELECT edges_sql, gtp_is_current('"select"', 'TABLE drawn') FROM gtp_network_info('"select"');

TABLE precious;
DROP SCHEMA regress_quoting CASCADE;
