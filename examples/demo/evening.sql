-- Four friends plan an evening in :schema, which is the town or was made by gtp-import. :day is its date, or empty.
-- :opening is the text of map/opening.sql, which chooses their homes and the categories of their stops.
SET search_path = :"schema", public;
SET jit = off;
-- Each call would count the venues that are far from any road again.
SET client_min_messages = warning;

\set places 'TABLE venues'
SELECT NOT EXISTS (:places) AS no_venues, to_regclass(format('%I.timetable', :'schema')) IS NOT NULL AS has_timetable \gset
\if :no_venues
    DO $$ BEGIN RAISE 'the extract has no named places'; END $$;
\endif

\if :has_timetable
    -- Unless a day was named, it is the timetable's first Friday with nearly full service.
    SELECT coalesce(nullif(:'day', '')::date, date) AS day
    FROM timetable_service_days JOIN timetable_trips USING (service_id) GROUP BY date
    ORDER BY count(*) < 0.9 * max(count(*)) OVER (), extract(isodow FROM date) <> 5, date LIMIT 1 \gset
    SELECT quote_literal(:'day') AS riding_day \gset
\else
    SELECT coalesce(nullif(:'day', '')::date, '2026-01-09') AS day \gset
    \set riding_day NULL
\endif
:opening \gset

CREATE TEMP TABLE friends AS
SELECT member::int, home, (ARRAY['walk', 'bike', 'car', CASE WHEN :'has_timetable' THEN 'timetable' ELSE 'bike' END])[member] AS network
FROM jsonb_array_elements(:'homes') WITH ORDINALITY AS h (home, member);

-- Where hours or distances allow no evening with all the stops, the last are left out.
WITH requests AS (
    SELECT stops, format(E'{\n    "members": [%s],\n    "stops":   [%s]}',
               (SELECT string_agg(format('{"origin": %s, "network": "%s"}', home, network), separator ORDER BY member)
                FROM friends),
               (SELECT string_agg(format('{"category": %s, %s"stay": "%s"}', to_json(category),
                                         CASE stop WHEN 1 THEN format('"from": "%s 17:00", ', :'day') END,
                                         CASE category WHEN 'cinema' THEN '2 hours' ELSE '90 min' END),
                                  separator ORDER BY stop)
                FROM unnest(:'categories'::text[]) WITH ORDINALITY AS c (category, stop) WHERE stop <= stops)) AS request
    FROM generate_series(1, cardinality(:'categories'::text[])) AS stops, concat(E',\n', repeat(' ', 16)) AS separator)
SELECT request, format('gtp_plan(''walk'', ''venues'', %L)', request) AS call, kind = 'no_trip' AS no_trip,
       concat_ws('. ', details ->> 'message', details ->> 'hint') AS why,
       to_char(:'day'::date, 'FMDay, FMDD FMMonth YYYY') AS day_in_words
FROM requests, gtp_plan('walk', 'venues', request::jsonb)
ORDER BY kind = 'no_trip', stops DESC LIMIT 1 \gset

\echo
\echo 'Four friends go out on' :day_in_words'.' :credit'.'
\echo
\echo 'SELECT * FROM' :call';'
\if :no_trip
    SELECT format('DO %L', format('BEGIN RAISE %L, %L; END', 'there is no such evening: %', :'why')) \gexec
\endif

CREATE TEMP TABLE evening AS
SELECT plan.*, name, tags, network
FROM :call AS plan JOIN venues ON (id, venues.category) = (poi_id, plan.category) LEFT JOIN friends USING (member);
