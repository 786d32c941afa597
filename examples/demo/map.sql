-- Draws the evening of evening.sql as SVG, into the file :map.
\set width 760
\set height 480

CREATE TEMP TABLE colours (member, colour) AS VALUES (1, '#0072b2'), (2, '#009e73'), (3, '#e69f00'), (4, '#d6336c');
-- A rider's leg is drawn as a walk, with its rides on top.
CREATE TEMP TABLE styles (network, words, dashes) AS
VALUES ('walk', 'walks', '0.1 5'), ('bike', 'cycles', '7 5'), ('car', 'drives', 'none'), ('timetable', 'walks', '0.1 5');
SELECT to_regclass('water') IS NOT NULL AS has_water \gset
\if :has_water
\else
    CREATE TEMP TABLE water (geom geometry);
\endif

CREATE TEMP VIEW legs AS SELECT * FROM evening WHERE kind <> 'stop';
CREATE TEMP VIEW stops AS
SELECT stop, name, starts, ST_PointOnSurface(geom) AS geom, member_costs FROM evening WHERE kind = 'stop';

-- A ride is the part of its leg's line between the two stops.
CREATE TEMP TABLE rides (member int, geom geometry);
\if :has_timetable
    INSERT INTO rides
    SELECT member, ST_LineSubstring(legs.geom, least(got_on, got_off), greatest(got_on, got_off))
    FROM legs, jsonb_to_recordset(details -> 'steps') AS step (from_stop_id text, to_stop_id text),
         timetable_stops AS a, ST_LineLocatePoint(legs.geom, a.geom) AS got_on,
         timetable_stops AS b, ST_LineLocatePoint(legs.geom, b.geom) AS got_off
    WHERE (a.stop_id, b.stop_id) = (from_stop_id, to_stop_id);
\endif

CREATE TEMP VIEW members AS
SELECT member, colour, dashes, ST_Point((home ->> 0)::float8, (home ->> 1)::float8, 4326) AS home,
       CASE WHEN member IN (SELECT member FROM rides) THEN 'rides' ELSE words END AS words
FROM friends JOIN colours USING (member) JOIN styles USING (network);

-- The frame is in Web Mercator, with a margin around all routes and stops.
CREATE TEMP TABLE frame AS
SELECT ST_X(centre) AS x, ST_Y(centre) AS y, scale, scale / cosd(ST_Y(ST_Transform(centre, 4326))) AS pixels_a_metre,
       ST_Transform(ST_Expand(centre, :width / scale / 2, :height / scale / 2), 4326) AS box
FROM (SELECT ST_Envelope(ST_Collect(ST_Transform(geom, 3857)))
      FROM (SELECT geom FROM legs UNION ALL SELECT geom FROM stops) AS drawn) AS e (extent),
     ST_Centroid(extent) AS centre,
     least((:width - 90) / (ST_XMax(extent) - ST_XMin(extent) + 50),
           (:height - 90) / (ST_YMax(extent) - ST_YMin(extent) + 50)) AS scale;

-- Pixels from the top left of the frame. y is negative, because ST_AsSVG flips it.
CREATE FUNCTION pg_temp.pixels(geom geometry) RETURNS geometry LANGUAGE sql STABLE
RETURN (SELECT ST_Affine(ST_Transform(geom, 3857), scale, 0, 0, scale,
                         :width / 2 - x * scale, -:height / 2 - y * scale) FROM frame);

CREATE FUNCTION pg_temp.path(pixels geometry) RETURNS text LANGUAGE sql
RETURN ST_AsSVG(ST_Simplify(pixels, 0.3, true), 1, 1);

-- Moves a line sideways, so that members who travel together are drawn side by side. Lines are first turned to run
-- eastwards, so that a member keeps to one side on the way there and back.
CREATE FUNCTION pg_temp.lane(line geometry, shift float8) RETURNS geometry LANGUAGE sql
RETURN (SELECT ST_MakeLine(ST_Translate(geom, shift * cos(heading), -shift * sin(heading)) ORDER BY path)
        FROM (SELECT path, geom,
                     coalesce(ST_Azimuth(lag(geom, 1, geom) OVER along, lead(geom, 1, geom) OVER along), 0) AS heading
              FROM ST_DumpPoints(ST_Segmentize(ST_Simplify(
                       CASE WHEN ST_X(ST_StartPoint(line)) > ST_X(ST_EndPoint(line)) THEN ST_Reverse(line) ELSE line END,
                       1.2, true), 12))
              WINDOW along AS (ORDER BY path)) AS points);

CREATE FUNCTION pg_temp.escaped(words text) RETURNS text LANGUAGE sql
RETURN replace(replace(replace(regexp_replace(words, '[[:cntrl:]]', ' ', 'g'), '&', '&amp;'), '<', '&lt;'), '>', '&gt;');

CREATE FUNCTION pg_temp.minutes(cost float8) RETURNS text LANGUAGE sql RETURN to_char(cost / 60, 'FM999,990.0" min"');

-- Stops are lettered and members numbered.
CREATE FUNCTION pg_temp.stop_mark(stop int, x float8, y float8) RETURNS text LANGUAGE sql
RETURN format('<g transform="translate(%s %s)"><rect x="-10" y="-10" width="20" height="20" rx="5" fill="#22303c" '
              'stroke="#fff" stroke-width="1.5"/><text class="mark" y="4.3">%s</text></g>',
              round(x), round(y), chr(64 + stop));

CREATE FUNCTION pg_temp.member_mark(member int, colour text, x float8, y float8) RETURNS text LANGUAGE sql
RETURN format('<g transform="translate(%s %s)"><circle r="10" fill="%s" stroke="#fff" stroke-width="1.5"/>'
              '<text class="mark" y="4.3">%s</text></g>', round(x), round(y), colour, member);

CREATE TEMP VIEW background (layer, svg) AS
SELECT 1, format('<rect width="%s" height="%s" fill="#f5f3ee"/>', :width, :height)
UNION ALL
SELECT 2, format('<path fill="#c5e0ee" fill-rule="evenodd" d="%s"/>',
                 string_agg(pg_temp.path(pg_temp.pixels(geom)), ' ' ORDER BY geom))
FROM water, frame WHERE geom && box
UNION ALL
SELECT 3, format('<path class="line" stroke="#cfcabf" stroke-width="%s" d="%s"/>',
                 CASE WHEN count(*) > 5000 THEN 0.6 ELSE 1.4 END,
                 pg_temp.path(pg_temp.pixels(ST_LineMerge(ST_Collect(geom ORDER BY id)))))
FROM walk_edges, frame WHERE geom && box
UNION ALL
SELECT 4, format('<g fill="#8d97a0">%s</g>',
                 string_agg(format('<circle %s r="1.9"/>', ST_AsSVG(pg_temp.pixels(ST_PointOnSurface(geom)), 0, 0)),
                            '' ORDER BY id))
FROM (:places) AS place, frame WHERE geom && box AND category = ANY (:'categories')
UNION ALL
SELECT 5, format('<g transform="translate(14 %s)"><path class="line" stroke="#5b6670" d="M0 -4v4h%s v-4"/>'
                 '<text class="small" x="4" y="-5">%s</text></g>',
                 :height - 14, round(length * pixels_a_metre), to_char(length, 'FM999,999,990" m"'))
FROM frame, LATERAL (SELECT max(step * 10 ^ power) FROM unnest('{1,2,5}'::int[]) step, generate_series(0, 6) power
                     WHERE step * 10 ^ power * pixels_a_metre <= 130) AS bar (length);

-- Each stop takes the nearest spot where it hides no home and no earlier stop.
CREATE TEMP TABLE marks AS
WITH RECURSIVE placed (stop, spot, taken) AS (
    SELECT 0, NULL::geometry, ST_Collect(pg_temp.pixels(home)) FROM members
    UNION ALL
    SELECT stops.stop, free.spot, ST_Collect(taken, free.spot)
    FROM placed JOIN stops ON stops.stop = placed.stop + 1,
         pg_temp.pixels(geom) AS place,
         LATERAL (SELECT moved
                  FROM generate_series(-66, 66, 3) AS dx, generate_series(-66, 66, 3) AS dy,
                       ST_Translate(place, dx, dy) AS moved
                  ORDER BY ST_Intersects(taken, ST_Expand(moved, 22)), dx * dx + dy * dy, abs(dy), dx DESC, dy
                  LIMIT 1) AS free (spot))
SELECT stop, spot FROM placed WHERE stop > 0;

CREATE TEMP VIEW on_map (layer, svg) AS
SELECT 0, format('<path class="line" stroke="#22303c" stroke-width="5" stroke-dasharray="0.1 7" d="%s"/>',
                 string_agg(pg_temp.path(pg_temp.pixels(geom)), ' ' ORDER BY seq))
FROM legs WHERE kind = 'together'
UNION ALL
SELECT 10 + member,
       format('<path class="line route" stroke="%s" stroke-dasharray="%s" opacity="%s" d="%s"/>', colour,
              CASE kind WHEN 'fetch' THEN '0.1 5' ELSE dashes END, CASE kind WHEN 'to' THEN 1 ELSE 0.5 END,
              pg_temp.path(pg_temp.lane(pg_temp.pixels(geom), 2.4 * (member - 2.5))))
FROM legs JOIN members USING (member)
UNION ALL
SELECT 20 + member,
       format('<path class="line" stroke="%s" stroke-width="7" d="%2$s"/>'
              '<path class="line ride" stroke="#fff" stroke-width="2" stroke-dasharray="5 7" d="%2$s"/>',
              colour, pg_temp.path(pg_temp.pixels(geom)))
FROM rides JOIN colours USING (member)
UNION ALL
SELECT 30 + member, pg_temp.member_mark(member, colour, ST_X(spot), -ST_Y(spot))
FROM members, pg_temp.pixels(home) AS spot
UNION ALL
SELECT 40 + stop, pg_temp.stop_mark(stop, ST_X(spot), -ST_Y(spot)) FROM marks;

CREATE TEMP VIEW around_map (layer, svg) AS
SELECT 0, format('<text y="-34" font-size="21" font-weight="bold">%s</text><text y="-12" fill="#5b6670">'
                 'No other choice of stops is better for the friend who travels longest.</text>', :'day_in_words')
UNION ALL
SELECT stop, pg_temp.stop_mark(stop, 10, y) || format('<text x="28" y="%s">%s %s</text>', y + 5, to_char(starts, 'HH24:MI'),
           pg_temp.escaped(CASE WHEN length(name) > 38 THEN left(name, 37) || '…' ELSE name END))
FROM stops, LATERAL (SELECT :height + 25 * stop) AS r (y)
UNION ALL
SELECT 10 + member, pg_temp.member_mark(member, colour, 442, y)
       || format('<text x="459" y="%s">%s</text><rect x="510" y="%s" width="%s" height="12" rx="3" fill="%s"/>'
                 '<text x="%s" y="%1$s" text-anchor="end">%7$s</text>',
                 y + 5, words, y - 6, round(158 * member_costs[member] / longest), colour, :width,
                 pg_temp.minutes(member_costs[member]))
FROM stops, members, LATERAL (SELECT :height + 25 * member) AS r (y),
     (SELECT greatest(max(cost), 1) FROM stops, unnest(member_costs) AS cost) AS l (longest)
WHERE stop = 1;

SELECT format($$<svg xmlns="http://www.w3.org/2000/svg" width="808" height="724" viewBox="0 0 808 724"
 font-family="Helvetica, Arial, sans-serif" font-size="14" fill="#22303c">
<title>A fair evening for four friends</title>
<style>
.line { fill: none; stroke-linecap: round; stroke-linejoin: round }
.route { stroke-width: 3 }
.mark { fill: #fff; font-size: 12px; font-weight: bold; text-anchor: middle }
.small { fill: #5b6670; font-size: 12px }
</style>
<defs><clipPath id="frame"><rect width="%s" height="%s" rx="10"/></clipPath></defs>
<rect width="808" height="724" rx="12" fill="#fff"/>
<g transform="translate(24 76)">
<g clip-path="url(#frame)"><g>%s</g>
%s</g>
%s</g>
<text class="small" x="24" y="690">Dotted is on foot, dashed by bike, solid by car, striped a ride. Black is together, and
 the ways home are paler.</text>
<text class="small" x="24" y="708">%s</text>
</svg>$$, :width, :height, (SELECT string_agg(svg, E'\n' ORDER BY layer) FROM background),
       (SELECT string_agg(svg, E'\n' ORDER BY layer, svg) FROM on_map),
       (SELECT string_agg(svg, E'\n' ORDER BY layer) FROM around_map), pg_temp.escaped(:'credit'))
\g (format=unaligned tuples_only=on) :map
