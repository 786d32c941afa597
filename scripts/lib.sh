# shellcheck shell=bash
# Shared by the scripts behind make test, demo, bench and lint. Source it; it leaves the directory as it is.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
export BUILD=${BUILD:-build} PG_CONFIG=${PG_CONFIG:-pg_config}

say() { printf '%s\n' "$*" >&2; }

die() {
    say "$*"
    exit 1
}

# The flags of an outer make name a job server that a script cannot pass on.
project_make() { MAKEFLAGS='' make -s --no-print-directory -C "$ROOT" -j"$(getconf _NPROCESSORS_ONLN)" "$@"; }

# Suites run side by side, and two must not compile or install packages at once. The command does not inherit the lock,
# since a package may start a service.
in_turn() { { flock 9 && "$@" 9<&-; } 9<"$ROOT/Makefile"; }

build_path() { if [[ $BUILD == /* ]]; then echo "$BUILD/$1"; else echo "$ROOT/$BUILD/$1"; fi; }

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

as_root() { if ((EUID == 0)); then "$@"; else sudo "$@"; fi; }

# need_packages DEBIAN_PACKAGE...
need_packages() {
    if ! has_apt; then
        say "This is not Debian, so nothing is installed. These packages, or their equals, are needed: $*"
        return
    fi
    local package missing=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || command -v sudo >/dev/null || die "As root, run: apt-get install ${missing[*]}"
    say "Installing missing packages: ${missing[*]}"
    in_turn as_root apt-get update -qq >&2
    in_turn as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

postgres_major() {
    if "$PG_CONFIG" --version 2>/dev/null | grep -oP '^PostgreSQL \K\d+'; then
        return
    fi
    apt-cache depends postgresql | grep -oP 'Depends: postgresql-\K\d+'
}

# Debian creates and starts a cluster with each new server package, unless told not to while it installs.
need_server_package() (
    local setting=/etc/postgresql-common/createcluster.d/envyfree_gtp.conf
    [[ ! -x /usr/lib/postgresql/$1/bin/postgres ]] || return 0
    trap 'as_root rm -f "$setting"' EXIT
    as_root mkdir -p "${setting%/*}"
    echo 'create_main_cluster = false' | as_root tee "$setting" >/dev/null
    need_packages "postgresql-$1"
)

need_postgres() {
    if ! has_apt; then
        need_packages g++ make libxxhash-dev postgresql postgresql-server-dev postgis pgrouting
        return
    fi
    need_packages g++ make libxxhash-dev postgresql-common
    local major bin
    # Debian has no packages for a server that was built elsewhere.
    if bin=$("$PG_CONFIG" --bindir 2>/dev/null) && [[ $bin != /usr/lib/postgresql/* && -x $bin/postgres ]]; then
        return
    fi
    major=$(postgres_major)
    need_server_package "$major"
    need_packages "postgresql-server-dev-$major" "postgresql-$major-"{postgis-3,pgrouting}{,-scripts}
}

run_sql() { psql -X -q -v ON_ERROR_STOP=1 "$@"; }

# For test suites: report passed|failed|skipped NAME. test/run counts these lines.
report() {
    printf '%-7s %s\n' "$1" "$2"
    echo "$1 $2" >>"${TEST_RESULTS:-/dev/null}"
}
