"""What it adds to a query to give its POIs by geometry and not by vertex, the first time and when they come again."""

from statistics import median

from by_geometry import generate_pois, prepare_with_geometry, trip
from harness import argument_parser, connect, timed


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("--pois", type=int, default=10000, help="POIs generated anew for each group")
    parser.set_defaults(groups=5)
    with connect(parser.parse_args()) as bench:
        prepare_with_geometry(bench)
        rounds: dict[str, list[tuple[float, float]]] = {"first time": [], "again": []}
        for number, query in enumerate([bench.thresholds(group)[-1] for group in bench.groups()]):
            table = generate_pois(bench, f"pois_{number}", bench.options.pois)

            def seconds(location: str) -> float:
                pois = f"SELECT id, category, {location} FROM {table}"
                return timed(lambda: trip(bench, pois, query.group, query.max_envy))[0]

            for times in rounds.values():
                times.append((seconds("node"), seconds("geom")))
    for label, times in rounds.items():
        by_vertex, by_geometry = (1000 * median(column) for column in zip(*times))
        ratio = by_geometry / by_vertex
        print(f"{label}: median {by_vertex:.1f} ms by vertex, {by_geometry:.1f} ms by geometry; ratio {ratio:.2f}")


if __name__ == "__main__":
    main()
