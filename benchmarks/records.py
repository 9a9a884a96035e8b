"""Total bins of the default solve on the 500 "bwmv" instances."""

import argparse
import sys

from guillotine import Status, solve, warm_up

from .common import checked_value, load, parser, print_table

VARIANTS = ["3NEGH-BPP-O", "3GH-BPP-O", "2NEGH-BPP-O", "2NEGH-BPP-R", "G-BPP-O", "G-BPP-R"]


def totals(variant: str, options: argparse.Namespace) -> list[object]:
    files = sorted(options.instances.glob("*/Class_*.2bp_*_items.csv"))
    results = []
    for file in files:
        instance = file.with_name(file.name.removesuffix("_items.csv"))
        result = solve(load(instance, variant), time_limit=options.seconds, threads=options.threads)
        checked_value(result, instance, variant, options.checker)
        found = f"{result.history[-1].seconds:.2f} {result.history[-1].method}"
        print(variant, instance.name, result.value, result.bound, found, file=sys.stderr)
        results.append(result)
    return [
        variant,
        len(results),
        sum(result.value for result in results),
        sum(result.bound for result in results),
        sum(result.status is Status.OPTIMAL for result in results),
        f"{sum(result.seconds for result in results) / len(results):.2f}",
    ]


def main() -> None:
    arguments = parser(__doc__)
    arguments.add_argument("--seconds", type=float, default=5)
    arguments.add_argument("--variants", nargs="+", default=VARIANTS)
    options = arguments.parse_args()
    warm_up()
    header = ["Variant", "Cases", "Bins", "Bound", "Proved optimal", "Mean seconds"]
    print_table(header, (totals(variant, options) for variant in options.variants))


if __name__ == "__main__":
    main()
