"""A binary grey wolf optimiser for set covering, as a runner for scplab. It needs only Python 3.

The pack moves towards its three best covers (Mirjalili, Mirjalili and Lewis, "Grey Wolf Optimizer", 2014).
A transfer function turns each move into a bit, and a greedy repair turns the bits into a cover.
"""

import argparse
import json
import math
import os
import random
import sys
import time


def read_instance(path):
    """Reads OR-Library's layout: the sizes, the costs, and then each row's count and columns."""
    with open(path, "rb") as file:
        words = iter(file.read().split())
    try:
        rows, columns = int(next(words)), int(next(words))
        costs = [float(next(words)) for _ in range(columns)]
        by_row = [[int(next(words)) - 1 for _ in range(int(next(words)))] for _ in range(rows)]
        fits = next(words, None) is None and all(0 <= min(row) and max(row) < columns for row in by_row)
    except (ValueError, StopIteration):
        fits = False
    if not fits:  # scplab hands over the file as the user gave it, which may be in any layout
        sys.exit("This runner reads only the layout orlib. Convert a plain cover with: scplab instance FILE --write orlib --output NEW.txt")
    by_column = [set() for _ in costs]
    for i, row in enumerate(by_row):
        for j in row:
            by_column[j].add(i)
    return costs, by_row, by_column


def repair(chosen, costs, by_row, by_column):
    """Adds the cheapest column per new row until all are covered, and drops the needless ones, dearest first."""
    open_rows = set(range(len(by_row))).difference(*(by_column[j] for j in chosen))
    while open_rows:
        row = by_row[random.choice(sorted(open_rows))]
        j = min(row, key=lambda j: costs[j] / len(by_column[j] & open_rows))
        chosen.add(j)
        open_rows -= by_column[j]
    served = [len(chosen.intersection(row)) for row in by_row]
    for j in sorted(chosen, key=lambda j: (-costs[j], j)):
        if all(served[i] > 1 for i in by_column[j]):
            chosen.remove(j)
            for i in by_column[j]:
                served[i] -= 1
    return sum(costs[j] for j in chosen), sorted(chosen)


def move(wolf, leaders, reach, transfer):
    """Returns the columns of a wolf's next position. Only those that it or a leader has can be among them."""
    chosen = set()
    for j in sorted(set(wolf).union(*leaders)):
        own = j in wolf
        pulls = ((j in leader) - reach * random.uniform(-1, 1) * abs(random.uniform(0, 2) * (j in leader) - own) for leader in leaders)
        aim = sum(pulls) / len(leaders)
        if transfer == "S":  # the chance of being chosen
            taken = random.random() < 1 / (1 + math.exp(2 - 4 * aim))
        else:  # the chance of changing
            taken = own != (random.random() < abs(math.tanh(aim - own)))
        if taken:
            chosen.add(j)
    return chosen


def diversity(pack, columns):
    """The mean distance of each bit from its median."""
    choosers = [sum(j in wolf for wolf in pack) for j in set().union(*pack)]
    return sum(min(n, len(pack) - n) for n in choosers) / (len(pack) * columns)


def main():
    parser = argparse.ArgumentParser()
    for name in ("configuration", "instance_id", "seed", "instance"):
        parser.add_argument(name)
    parser.add_argument("--transfer", choices=["S", "V"], default="S")
    parser.add_argument("--wolves", type=int, default=10)
    parser.add_argument("--reach", type=float, default=2)
    args, began = parser.parse_args(), time.monotonic()
    seconds = float(os.environ.get("SCPLAB_SECONDS", math.inf))
    budget = float(os.environ.get("SCPLAB_EVALUATIONS", 500 if seconds == math.inf else math.inf))
    random.seed(int(args.seed))
    instance = read_instance(args.instance)

    pack, leaders, evaluations, used = [[] for _ in range(args.wolves)], [], 0, 0
    state_file = os.environ.get("SCPLAB_STATE_FILE")
    if state_file:  # control mode: go on with the stored pack and the best covers, and leave the reach to scplab
        with open(state_file) as state, open(os.environ["SCPLAB_ELITE_FILE"]) as elite:
            pack = (json.loads(state.read() or "[]") + pack)[: args.wolves]
            leaders = [repair({int(word) - 1 for word in line.split()}, *instance) for line in elite][:3]
    with open(os.environ["SCPLAB_TRACE_FILE"], "w", buffering=1) as trace:
        print("evaluations,seconds,cost,diversity", file=trace)
        while used < 1:
            reach = args.reach if state_file else args.reach * (1 - used)
            for k in range(int(min(len(pack), budget - evaluations))):
                bits = move(pack[k], [cover for _, cover in leaders], reach, args.transfer) if leaders else set()
                found = repair(bits, *instance)
                pack[k], evaluations = found[1], evaluations + 1
                if found not in leaders:
                    leaders = sorted([*leaders, found])[:3]
            elapsed = time.monotonic() - began
            used = max(evaluations / budget, elapsed / max(seconds, 1e-9))
            print(evaluations, f"{elapsed:.4f}", leaders[0][0], diversity(pack, len(instance[0])), sep=",", file=trace)

    if state_file:
        with open(state_file, "w") as state:
            json.dump(pack, state)
    cost, cover = leaders[0]
    with open(os.environ["SCPLAB_COVER_FILE"], "w") as file:
        print(*(j + 1 for j in cover), file=file)
    print(cost)


if __name__ == "__main__":
    main()
