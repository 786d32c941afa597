# A backend killed in the middle of gtp_prepare leaves the old network whole.
use strict;
use warnings;

use GtpTest qw(start_primary edges_sql prepare_sql trip_sql known_trip);
use IPC::Run;
use Test::More;

my $node = start_primary();
$node->append_conf('postgresql.conf', 'restart_after_crash = on');
$node->reload;
$node->safe_psql('postgres', prepare_sql('roads', 1));
is($node->safe_psql('postgres', trip_sql('roads')), known_trip(1), 'the trip before any crash');

# Runs $sql, kills its backend once that is in pg_sleep, and waits for the server to recover.
sub kill_when_asleep {
    my ($sql) = @_;
    my $output = '';
    my $client = IPC::Run::start(['psql', '-X', '-d', $node->connstr('postgres'), '-c', $sql], '>&', \$output);
    my $asleep = q{FROM pg_stat_activity WHERE wait_event = 'PgSleep'};
    $node->poll_query_until('postgres', "SELECT count(*) = 1 $asleep") or die "never fell asleep: $output";

    # This commit flushes the victim's WAL too, so recovery replays its half-done work.
    $node->safe_psql('postgres', 'CREATE TABLE flushed (); DROP TABLE flushed');
    my $log_offset = -s $node->logfile;
    kill 'KILL', $node->safe_psql('postgres', "SELECT pid $asleep") or die "could not kill the backend: $!";
    $client->finish;
    $node->wait_for_log(qr/terminated by signal 9.*ready to accept connections/s, $log_offset);
    return;
}

sub is_old_network {
    my ($when) = @_;
    is($node->safe_psql('postgres', trip_sql('roads')), known_trip(1), "killed $when: the old trip");
    is($node->safe_psql('postgres', "SELECT gtp_is_current('roads', '" . edges_sql(1) . "')"),
        't', "killed $when: all the old edges");
    return;
}

kill_when_asleep(prepare_sql('roads', 'CASE id WHEN 20000 THEN length(pg_sleep(600)::text) ELSE 2 END'));
is_old_network('while reading edges');

# The trigger stops the preparation when the old rows are deleted and the first new one is written.
$node->safe_psql(
    'postgres', q{
    CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(600); RETURN NULL; END';
    CREATE TRIGGER stall AFTER INSERT ON roads FOR EACH ROW EXECUTE FUNCTION stall()});
kill_when_asleep(prepare_sql('roads', 2));
is_old_network('while writing');
$node->safe_psql('postgres', 'DROP TRIGGER stall ON roads');

kill_when_asleep(join ';', prepare_sql('roads', 2), trip_sql('roads'), prepare_sql('paths', 2), 'SELECT pg_sleep(600)');
is_old_network('before the commit');
is($node->safe_psql('postgres', q{SELECT to_regclass('paths') IS NULL}), 't', 'a new network leaves no table');

$node->safe_psql('postgres', prepare_sql('roads', 3));
$node->stop('immediate');
$node->start;
is($node->safe_psql('postgres', trip_sql('roads')), known_trip(3), 'a committed preparation survives a crash');

done_testing();
