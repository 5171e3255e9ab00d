import json, subprocess

matrix = [[1, 0, 1], [0, 1, 1]]  # a row for each element, a column for each set
costs = [3, 4, 9]
pairs = "".join(f"{j},{i},{costs[j]}\n" for i, row in enumerate(matrix) for j, one in enumerate(row) if one)
command = "scplab run - --db :memory: --format json --quiet".split()
(answer,) = json.loads(subprocess.check_output(command, input="set,element,cost\n" + pairs, text=True))
print(answer["chosen"], answer["cost"], answer["lower_bound"])
