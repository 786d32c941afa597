# Every function gives the same answers wherever the extensions lie and however the session is set.
use strict;
use warnings;

use GtpTest qw(start_primary);
use Test::More;

my $node = start_primary();

# Four edges that cost 10 each, 100 m long, in UTM. POIs and members come in degrees, so they are transformed.
# The cafe is an area beside the middle of edge 2: members from vertices 1 and 5 travel 30 and 50.
sub create_tables {
    my ($database, $gis) = @_;
    $node->safe_psql(
        $database, qq{
        SET search_path = $gis;
        CREATE SCHEMA town;
        CREATE TABLE town.edges AS
        SELECT n AS id, n AS source, n + 1 AS target, 10 AS cost, 10 AS reverse_cost,
               ST_MakeLine(ST_Point(500000 + 100 * n, 0, 32632), ST_Point(500100 + 100 * n, 0, 32632)) AS geom
        FROM generate_series(1, 4) n;
        CREATE TABLE town.pois AS
        SELECT 7 AS id, 'cafe' AS category, ST_Transform(ST_Expand(ST_Point(500250, 20, 32632), 5), 4326) AS geom;
        CREATE INDEX ON town.pois USING gist (geom);
        CREATE VIEW town.geographies AS SELECT id, category, geom::geography FROM town.pois;
        CREATE TABLE town.members AS
        SELECT array_agg(ST_Transform(ST_Point(x, 0, 32632), 4326)) AS homes FROM unnest('{500100,500500}'::int[]) x});
    return;
}

# One query for each function and kind of input, and its answer.
sub questions {
    my ($gis, $gtp, $network) = @_;
    my $group = sub {
        my ($pois, $type) = @_;
        return "'$network', 'TABLE town.$pois', '{cafe}', (SELECT homes::$type\[] FROM town.members), NULL";
    };
    my $shared = $group->('pois', "$gis.geometry");
    my $trip = "SELECT poi_id, round(total_cost), $gis.ST_SRID(geom) FROM $gtp.gtp_trip";
    return (
        (map { ["$trip($shared, 21, method => '$_')", '7|80|4326'] } qw(exact exhaustive greedy indexed)),
        ["$trip(" . $group->('geographies', "$gis.geography") . ", 21, method => 'indexed')", '7|80|4326'],
        ["$trip(" . $group->('geographies', 'text') . ', 21)', '7|80|4326'],
        ["SELECT round(sum($gis.ST_Length(geom))) FROM $gtp.gtp_routes($shared, 21)", '800'],
        ["SELECT round(epsilon) FROM $gtp.gtp_epsilon($shared, 5)", '15'],
        ["SELECT array_agg(feasible_trips) FROM $gtp.gtp_feasibility($shared, '{19,21}')", '{0,1}'],
        ["SELECT poi_ids, round(envy) FROM $gtp.gtp_frontier($shared)", '{7}|20'],
        ["SELECT edge_id, round(100 * fraction), round(distance) FROM $gtp.gtp_snap('$network', 'TABLE town.pois')",
            '2|50|20'],
        ["SELECT vertices, srid FROM $gtp.gtp_network_info('town.roads')", '5|32632'],
        ["SELECT $gtp.gtp_is_current('town.roads', 'TABLE town.edges')", 't'],
        ["SELECT count(*) FROM $gtp.gtp_trip('$network', 'TABLE town.pois', '{Cafe}', ARRAY[1], NULL, 0)", '0']);
}

sub answers_are_right {
    my ($name, $database, $gis, $gtp, $settings) = @_;
    my @questions = map { questions($gis, $gtp, $_) } 'town.roads', 'TABLE town.edges';
    my (undef, $answers, $messages) = $node->psql($database, join ";\n", $settings, map { $_->[0] } @questions);
    is_deeply([split /\n/, $answers], [map { $_->[1] } @questions], "$name: every function") or diag $messages;
    like($messages, qr/Perhaps you meant "cafe"/, "$name: the hint for a misspelt category");
    return;
}

my $prepare = q{gtp_prepare('town.roads', 'TABLE town.edges')};
my $no_path = q{SET search_path = ''};

create_tables('postgres', 'public');
$node->safe_psql('postgres', "SELECT $prepare");
answers_are_right('read-only transaction', 'postgres', 'public', 'public',
    'BEGIN ISOLATION LEVEL SERIALIZABLE READ ONLY');
my (undef, undef, $error) = $node->psql('postgres', "\\set VERBOSITY sqlstate\nBEGIN READ ONLY; SELECT $prepare");
like($error, qr/ERROR:  25006/, 'read-only transaction: gtp_prepare is refused');
answers_are_right(
    'unusual settings', 'postgres', 'public', 'public',
    q{SET standard_conforming_strings = off; SET extra_float_digits = -10; SET bytea_output = escape;
      SET quote_all_identifiers = on; SET array_nulls = off; SET enable_seqscan = off; SET work_mem = 64});

my ($gis, $gtp) = ('"Post GIS"', '"Fair trips"');
$node->safe_psql('postgres', q{CREATE DATABASE apart TEMPLATE template0 ENCODING 'LATIN1' LOCALE 'C'});
$node->safe_psql(
    'apart', qq{
    CREATE SCHEMA $gis; CREATE EXTENSION postgis SCHEMA $gis;
    CREATE SCHEMA $gtp; $no_path; CREATE EXTENSION envyfree_gtp SCHEMA $gtp});
create_tables('apart', $gis);
$node->safe_psql('apart', "$no_path; SELECT $gtp.$prepare");
answers_are_right('schemas of their own, empty search_path', 'apart', $gis, $gtp, $no_path);

$node->safe_psql('apart', 'ALTER EXTENSION envyfree_gtp SET SCHEMA public');
answers_are_right('extension moved', 'apart', $gis, 'public', $no_path);

# The client speaks UTF-8, and the database LATIN1.
my $cafe = "caf\xc3\xa9";
my (undef, $answers, $messages) = $node->psql(
    'apart', qq{
    SET client_encoding = 'UTF8';
    UPDATE town.pois SET category = '$cafe';
    SELECT edges_sql FROM gtp_prepare('town.$cafe', 'TABLE town.edges -- $cafe');
    SELECT category, octet_length(category), round(total_cost)
    FROM unnest('{$cafe,"$cafe "}'::text[]) asked, gtp_trip('town.$cafe', 'TABLE town.pois', ARRAY[asked], '{1}', NULL, 0)});
is($answers, "TABLE town.edges -- $cafe\n$cafe|4|30", 'LATIN1: names and categories');
like($messages, qr/category "$cafe " has no POI.*Perhaps you meant "$cafe"/s, 'LATIN1: messages');

done_testing();
