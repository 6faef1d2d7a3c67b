"""How often one row is named as a likely slip of a digit: in sound data, and where one age is ten times too long.

python -m benchmarks.stray_rows

Each sample has units that entered service at even times, and about 60% of them have failed.
"""

import numpy as np

from benchmarks.running import command_line
from weibull_xl.core.fitting.checks.stray import find_strays
from weibull_xl.core.life.data import life_data

LIVES = {
    "Weibull 0.7": lambda rng, size: rng.weibull(0.7, size),
    "Weibull 1.5": lambda rng, size: rng.weibull(1.5, size),
    "Weibull 3": lambda rng, size: rng.weibull(3, size),
    "Lognormal 0.7": lambda rng, size: rng.lognormal(-0.3, 0.7, size),
}


def main(trials: int) -> None:
    print("| Life | Units | Sound data: a row is named | A slip: its row is named |\n|---|---|---|---|")
    for name, draw in LIVES.items():
        for size in (15, 40, 200):
            rng, sound, found = np.random.default_rng(size), 0, 0
            for _ in range(trials):
                lives, watched = draw(rng, size), rng.uniform(0, 2.2, size)
                ages, failed = np.minimum(lives, watched), lives < watched
                sound += find_strays(life_data(ages, failed), None) is not None
                ages[0] *= 10
                strays = find_strays(life_data(ages, failed), None)
                found += strays is not None and 0 in strays.indexes
            print(f"| {name} | {size} | {sound / trials:.1%} | {found / trials:.0%} |", flush=True)


if __name__ == "__main__":
    main(command_line(__doc__, trials=1000).trials)
