-- A small feed for docs/data.md, as other tools load one, with every column as text. A ferry crosses the town every half
-- hour on weekdays, and a late one on Fridays meets the night bus.
CREATE SCHEMA gtfs;
CREATE TABLE gtfs.stops (stop_id, stop_name, stop_lon, stop_lat, location_type, parent_station) AS VALUES
    ('west', 'West Pier', '9.9800', '49.9990', '', ''),      ('east',  'East Pier', '10.0150', '50.0020', '1', ''),
    ('pier', 'East Pier', '10.0150', '50.0020', '0', 'east'), ('kerb', 'East Pier', '10.0152', '50.0022', '0', 'east'),
    ('hill', 'Hilltop', '10.0010', '50.0080', '', '');
CREATE TABLE gtfs.routes (route_id, route_short_name, route_long_name) AS VALUES ('f', '', 'Ferry'), ('n', 'N1', '');
CREATE TABLE gtfs.trips (route_id, service_id, trip_id, trip_headsign, block_id) AS VALUES
    ('f', 'weekdays', 'ferry', 'East Pier', ''), ('f', 'fridays', 'late', 'East Pier', ''),
    ('n', 'fridays', 'bus1', 'Hilltop', ''),     ('n', 'fridays', 'bus2', 'Hilltop', '');
CREATE TABLE gtfs.stop_times (trip_id, stop_sequence, stop_id, arrival_time, departure_time, pickup_type, drop_off_type) AS
VALUES ('ferry', '1', 'west', '6:00:00', '6:00:00', '', ''),  ('ferry', '2', 'pier', '6:05:00', '6:05:00', '', ''),
       ('late', '1', 'west', '24:10:00', '24:10:00', '', ''), ('late', '2', 'pier', '24:15:00', '24:15:00', '', ''),
       ('bus1', '1', 'kerb', '24:17:00', '24:17:00', '', ''), ('bus1', '2', 'hill', '24:20:00', '24:20:00', '', ''),
       ('bus2', '1', 'kerb', '24:19:00', '24:19:00', '', ''), ('bus2', '2', 'hill', '24:22:00', '24:22:00', '', '');
CREATE TABLE gtfs.frequencies (trip_id, start_time, end_time, headway_secs, exact_times) AS
VALUES ('ferry', '6:00:00', '20:00:00', '1800', '1');
CREATE TABLE gtfs.calendar (service_id, monday, tuesday, wednesday, thursday, friday, saturday, sunday, start_date, end_date) AS
VALUES ('weekdays', '1', '1', '1', '1', '1', '0', '0', '20260101', '20260131');
CREATE TABLE gtfs.calendar_dates (service_id, date, exception_type) AS VALUES
    ('weekdays', '20260101', '2'), ('fridays', '20260109', '1'), ('fridays', '20260116', '1');
CREATE TABLE gtfs.transfers (from_stop_id, to_stop_id, transfer_type, min_transfer_time) AS VALUES ('east', 'east', '2', '180');
