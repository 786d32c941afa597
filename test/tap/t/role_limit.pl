# With the library preloaded, a role cannot shed its memory_limit by passing the setting when it connects.
use strict;
use warnings;

use GtpTest qw(start_primary edges_sql trip_sql);
use Test::More;

my $node = start_primary();
$node->append_conf('postgresql.conf', q{shared_preload_libraries = '$libdir/envyfree_gtp'});
$node->restart;
$node->safe_psql(
    'postgres', q{
    CREATE ROLE limited LOGIN;
    GRANT SELECT ON pois TO limited;
    ALTER ROLE limited SET envyfree_gtp.memory_limit = '1MB'});

sub error_of_trip {
    my ($options) = @_;
    my $connection = $node->connstr('postgres') . " user=limited options='$options'";
    my (undef, undef, $error) = $node->psql('postgres', "\\set VERBOSITY verbose\n" . trip_sql(edges_sql(1)), connstr => $connection);
    return $error;
}

like(error_of_trip(''), qr/53200/, 'the limit of a role holds');
like(
    error_of_trip('-c envyfree_gtp.memory_limit=1GB'),
    qr/permission denied to set parameter/,
    'a connection that passes its own is refused');

done_testing();
