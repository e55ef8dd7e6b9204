"""Plants a word in each of many random codes, and forces one method to find it.

    python benchmarks/planted.py [COUNT] [--seconds S] [--first SEED] [--large-fields]

The exit code is 1 if any method excludes the weight of a planted word.
"""

import argparse
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
import planting

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.split("\n")[0])
    parser.add_argument("count", type=int, nargs="?", default=6000)
    parser.add_argument("--seconds", type=float, default=0.05, help="the estimated cost of each")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--large-fields", action="store_true", help="linear codes, 9 <= q <= 256")
    arguments = parser.parse_args()
    trial_of = planting.classical_trial_of if arguments.large_fields else planting.trial_of
    trials = [trial_of(arguments.first + seed) for seed in range(arguments.count)]
    counts = {engine.name: Counter() for engine in planting.ENGINES}
    with ProcessPoolExecutor() as pool:
        results = pool.map(partial(planting.run, seconds=arguments.seconds), trials, chunksize=20)
        for trial, result in zip(trials, results, strict=True):
            if result:
                planted, found = result
                own = counts[trial.engine.name]
                own.update(codes=1, weight=planted, lightest=found == planted, missed=not found)
                if not found:
                    print("missed:", trial)
    print("| method | codes | mean planted weight | no word is lighter | missed |")
    print("|:--|--:|--:|--:|--:|")
    for name, own in {**counts, "all": sum(counts.values(), Counter())}.items():
        mean = own["weight"] / max(1, own["codes"])
        print(f"| {name} | {own['codes']} | {mean:.1f} | {own['lightest']} | {own['missed']} |")
    sys.exit(any(own["missed"] for own in counts.values()))
