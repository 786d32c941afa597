-- Draws the cheapest trip beside the fair and efficient one, as SVG, into the file :map.
-- Reads streets, edges, pois and water in :schema, the arguments :pois, :categories, :origins (an expression) and
-- :max_envy for four members who go back home, and a line of :credit.
SET client_min_messages = warning;
SET jit = off;
\set width 570
\set height 420

CREATE TEMP TABLE panels (panel, title, max_envy) AS
VALUES (0, 'The cheapest trip', 'infinity'::float8), (1, 'The fair and efficient trip', :max_envy);
CREATE TEMP TABLE colours (member, colour) AS VALUES (1, '#0072b2'), (2, '#009e73'), (3, '#e69f00'), (4, '#d6336c');

CREATE TEMP TABLE stops AS
SELECT panel, stop, name, pois.geom, total_cost, envy, member_costs
FROM panels, gtp_trip(:'schema' || '.streets', :'pois', :'categories', :origins, NULL, max_envy, efficient => true)
JOIN :"schema".pois ON id = poi_id;

CREATE TEMP TABLE legs AS
SELECT panel, member, leg, geom
FROM panels, gtp_routes(:'schema' || '.streets', :'pois', :'categories', :origins, NULL, max_envy, efficient => true);

-- Both panels show one frame, in Web Mercator, with a margin around all routes and stops.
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

CREATE FUNCTION pg_temp.metres(cost float8) RETURNS text LANGUAGE sql RETURN to_char(cost, 'FM999,999,990" m"');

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
FROM :"schema".water, frame WHERE geom && box
UNION ALL
SELECT 3, format('<path class="line" stroke="#cfcabf" stroke-width="%s" d="%s"/>',
                 CASE WHEN count(*) > 5000 THEN 0.6 ELSE 1.4 END,
                 pg_temp.path(pg_temp.pixels(ST_LineMerge(ST_Collect(geom ORDER BY id)))))
FROM :"schema".edges, frame WHERE geom && box
UNION ALL
SELECT 4, format('<g fill="#8d97a0">%s</g>',
                 string_agg(format('<circle %s r="1.9"/>', ST_AsSVG(pg_temp.pixels(geom), 0, 0)), '' ORDER BY id))
FROM :"schema".pois, frame WHERE geom && box AND category = ANY (:'categories')
UNION ALL
SELECT 5, format('<g transform="translate(14 %s)"><path class="line" stroke="#5b6670" d="M0 -4v4h%s v-4"/>'
                 '<text class="small" x="4" y="-5">%s</text></g>',
                 :height - 14, round(length * pixels_a_metre), pg_temp.metres(length))
FROM frame, LATERAL (SELECT max(step * 10 ^ power) FROM unnest('{1,2,5}'::int[]) step, generate_series(0, 6) power
                     WHERE step * 10 ^ power * pixels_a_metre <= 130) AS bar (length);

-- Each stop takes the nearest spot where it hides no home and no earlier stop.
CREATE TEMP TABLE marks AS
WITH RECURSIVE placed (panel, stop, spot, taken) AS (
    SELECT panel, 0, NULL::geometry, ST_Collect(pg_temp.pixels(ST_StartPoint(geom)))
    FROM legs WHERE leg = 1 GROUP BY panel
    UNION ALL
    SELECT stops.panel, stops.stop, free.spot, ST_Collect(taken, free.spot)
    FROM placed JOIN stops ON (stops.panel, stops.stop) = (placed.panel, placed.stop + 1),
         pg_temp.pixels(geom) AS place,
         LATERAL (SELECT moved
                  FROM generate_series(-66, 66, 3) AS dx, generate_series(-66, 66, 3) AS dy,
                       ST_Translate(place, dx, dy) AS moved
                  ORDER BY ST_Intersects(taken, ST_Expand(moved, 22)), dx * dx + dy * dy, abs(dy), dx DESC, dy
                  LIMIT 1) AS free (spot))
SELECT panel, stop, spot FROM placed WHERE stop > 0;

-- A trip that is fairer than every efficient one is beaten by some other.
SELECT CASE WHEN envy >= efficient_envy - 0.5 THEN 'finds no fairer trip here'
            ELSE format('can cut envy to %s, but with a trip of %s that another beats for everyone',
                        pg_temp.metres(envy), pg_temp.metres(total_cost)) END AS papers_rule
FROM (SELECT min_envy FROM gtp_epsilon(:'schema' || '.streets', :'pois', :'categories', :origins, NULL, 0,
                                       efficient => true)) AS e (efficient_envy),
     gtp_trip(:'schema' || '.streets', :'pois', :'categories', :origins, NULL, 0) LIMIT 1 \gset

CREATE TEMP VIEW on_map (panel, layer, svg) AS
SELECT panel, 10 * pass + member,
       format('<path class="line" stroke="%s" stroke-width="%s" d="%s"/>', stroke, thickness,
              string_agg(pg_temp.path(pg_temp.lane(pg_temp.pixels(geom), 2.4 * (member - 2.5))), ' ' ORDER BY leg))
FROM legs JOIN colours USING (member),
     LATERAL (VALUES (1, '#fff', 5), (2, colour, 2.4)) AS passes (pass, stroke, thickness)
GROUP BY panel, member, pass, stroke, thickness
UNION ALL
SELECT panel, 30 + member, pg_temp.member_mark(member, colour, ST_X(home), -ST_Y(home))
FROM legs JOIN colours USING (member), pg_temp.pixels(ST_StartPoint(geom)) AS home WHERE leg = 1
UNION ALL
SELECT panel, 40 + stop, pg_temp.stop_mark(stop, ST_X(spot), -ST_Y(spot)) FROM marks;

CREATE TEMP VIEW around_map (panel, layer, svg) AS
SELECT panel, 0, format('<text y="-34" font-size="21" font-weight="bold">%s</text>'
                        '<text y="-12" fill="#5b6670">%s in all, envy <tspan font-weight="bold" fill="#22303c">%s'
                        '</tspan>%s</text>', title, pg_temp.metres(total_cost), pg_temp.metres(envy),
                        CASE WHEN max_envy < 'infinity' THEN ', within a limit of ' || pg_temp.metres(max_envy) END)
FROM panels JOIN stops USING (panel) WHERE stop = 1
UNION ALL
SELECT panel, stop, pg_temp.stop_mark(stop, 10, y) || format('<text x="28" y="%s">%s</text>', y + 5,
           pg_temp.escaped(CASE WHEN length(name) > 26 THEN left(name, 25) || '…' ELSE name END))
FROM stops, LATERAL (SELECT :height + 25 * stop) AS r (y)
UNION ALL
SELECT panel, 10 + member, pg_temp.member_mark(member, colour, 262, y)
       || format('<rect x="279" y="%s" width="%s" height="12" rx="3" fill="%s"/>'
                 '<text x="%s" y="%s" text-anchor="end">%s</text>',
                 y - 6, round(212 * member_costs[member] / longest), colour, :width, y + 5,
                 pg_temp.metres(member_costs[member]))
FROM stops, colours, LATERAL (SELECT :height + 25 * member) AS r (y),
     (SELECT greatest(max(cost), 1) FROM stops, unnest(member_costs) AS cost) AS l (longest)
WHERE stop = 1;

SELECT format($$<svg xmlns="http://www.w3.org/2000/svg" width="1212" height="672" viewBox="0 0 1212 672"
 font-family="Helvetica, Arial, sans-serif" font-size="14" fill="#22303c">
<title>The cheapest trip beside the fair and efficient one</title>
<style>
.line { fill: none; stroke-linecap: round; stroke-linejoin: round }
.mark { fill: #fff; font-size: 12px; font-weight: bold; text-anchor: middle }
.small { fill: #5b6670; font-size: 12px }
</style>
<defs><clipPath id="frame"><rect width="%s" height="%s" rx="10"/></clipPath>
<g id="background">%s</g></defs>
<rect width="1212" height="672" rx="12" fill="#fff"/>
%s
<text x="24" y="630">No trip beats an efficient one for everyone. The paper's rule %s.</text>
<text class="small" x="24" y="654">Numbers are the members, letters the stops, grey dots the other places. Envy is the
 longest journey less the shortest.</text>
<text class="small" x="1188" y="654" text-anchor="end">%s</text>
</svg>$$, :width, :height, (SELECT string_agg(svg, E'\n' ORDER BY layer) FROM background),
       string_agg(format(E'<g transform="translate(%s 76)">\n<g clip-path="url(#frame)"><use href="#background"/>\n'
                         '%s</g>\n%s</g>', 24 + panel * (:width + 24),
                         (SELECT string_agg(svg, E'\n' ORDER BY layer) FROM on_map WHERE panel = panels.panel),
                         (SELECT string_agg(svg, E'\n' ORDER BY layer) FROM around_map WHERE panel = panels.panel)),
                  E'\n' ORDER BY panel),
       :'papers_rule', pg_temp.escaped(:'credit'))
FROM panels \g (format=unaligned tuples_only=on) :map
