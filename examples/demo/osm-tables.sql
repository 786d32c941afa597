-- Turns what osm2pgrouting and osm2pgsql wrote into :schema into tables like those of town.sql, in SRID 4326.

-- osm2pgrouting's costs are degrees, negative where the direction is closed. These are metres.
-- Nothing is placed on motorways and their links (tags 101 and 102), or in tunnels, which only osm2pgsql records.
CREATE TABLE :"schema".edges AS
SELECT gid AS id, source, target,
       CASE WHEN cost < 0 THEN -1 ELSE metres END AS cost,
       CASE WHEN reverse_cost < 0 THEN -1 ELSE metres END AS reverse_cost,
       tag_id NOT IN (101, 102)
           AND osm_id NOT IN (SELECT osm_id FROM :"schema".planet_osm_line WHERE tunnel <> 'no') AS snappable,
       the_geom AS geom
FROM :"schema".ways, ST_Length(the_geom::geography) AS metres ORDER BY gid;

CREATE TABLE :"schema".nodes AS SELECT id, the_geom AS geom FROM :"schema".ways_vertices_pgr ORDER BY id;

-- Only places with a name. They have no node, so the planner places them by their geometry.
CREATE TABLE :"schema".pois AS
SELECT row_number() OVER (ORDER BY osm_id, way) AS id, name, category, NULL::bigint AS node,
       ST_Transform(ST_PointOnSurface(way), 4326)::geometry(Point, 4326) AS geom
FROM (SELECT osm_id, name, amenity, leisure, tourism, way FROM :"schema".planet_osm_point
      UNION ALL SELECT osm_id, name, amenity, leisure, tourism, way FROM :"schema".planet_osm_polygon) AS features,
     coalesce(amenity, leisure, tourism) AS category
WHERE name IS NOT NULL AND category IS NOT NULL;

ALTER TABLE :"schema".edges ADD PRIMARY KEY (id);
ALTER TABLE :"schema".nodes ADD PRIMARY KEY (id);
ALTER TABLE :"schema".pois ADD PRIMARY KEY (id);
CREATE INDEX ON :"schema".pois USING gist (geom);
ANALYZE :"schema".edges, :"schema".nodes, :"schema".pois;
