"""Times mislab's exact expectations beside the Storm model checker.

Usage: python beside_storm.py [CASE...], from the root of the repository, in an
environment that has stormpy 2.0.0 and Go. The cases are C1, D1, TwoState and ring.
Each side runs once, as a whole process.
"""

import csv
import importlib
import math
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

CASES = {"C1": 20, "D1": 13, "TwoState": 20, "ring": 9}  # with the number of nodes
UNDER_ADVERSARY = {"TwoState", "ring"}
OUT, IN, WAIT = 0, 1, 2


def commands(algorithm: str, v: int, n: int) -> list[str]:
    """Returns the rules of node v of a path, in PRISM's language."""

    def some(state: int, nodes: list[int]) -> str:
        return (
            "("
            + (" | ".join(f"x{u}={state}" for u in nodes if 0 <= u < n) or "false")
            + ")"
        )

    covered = some(IN, [v - 1, v + 1])
    alone, crowded = f"x{v}={OUT} & !{covered}", f"x{v}={IN} & {covered}"
    if algorithm == "TwoState":
        return [f"[] {alone} | {crowded} -> .5:(x{v}'={IN}) + .5:(x{v}'={OUT});"]
    rules = [(alone, IN), (crowded, OUT)]
    if algorithm == "D1":
        rules = [
            (alone, WAIT),
            (f"x{v}={WAIT} & {covered}", OUT),
            (f"x{v}={WAIT} & !{covered} & !{some(WAIT, [v - 1])}", IN),
            (crowded, OUT),
        ]
    return [f"[] {guard} -> (x{v}'={to});" for guard, to in rules]


def program(case: str, n: int) -> tuple[str, str]:
    """Returns a model and the question about it.

    A dtmc picks one enabled command evenly, as `central` does. In an mdp the
    adversary picks it.
    """
    if case == "ring":
        lines = [f"{bit}{v} : bool;" for v in range(n) for bit in "dp"]
        for v in range(n):
            u, flip = (v - 1) % n, f"(d{v}'=!d{v})"
            lines += [
                f"[] d{v}=d{u} & p{v}=p{u} -> .5:{flip} + .5:{flip}&(p{v}'=!p{v});",
                f"[] d{v}=d{u} & p{v}!=p{u} -> {flip};",
            ]
        tokens = "+".join(f"(p{v}=p{(v - 1) % n}?1:0)" for v in range(n))
        goal = f"{tokens}=1"
    else:
        lines = [f"x{v} : [0..{WAIT if case == 'D1' else IN}];" for v in range(n)]
        lines += [line for v in range(n) for line in commands(case, v, n)]
        goal = '"deadlock"'
    kind, reward = ("mdp", "Rmax") if case in UNDER_ADVERSARY else ("dtmc", "R")
    lines = [kind, "module nodes", *lines, "endmodule"]
    lines += ["init true endinit", "rewards true : 1; endrewards"]
    return "\n".join(lines), f"{reward}=? [F {goal}]"


def solve_with_storm(path: str, question: str) -> None:
    """Prints the expected moves, which are all that Storm is asked for."""
    stormpy = importlib.import_module("stormpy")
    parsed = stormpy.parse_prism_program(path)
    properties = stormpy.parse_properties(question, parsed)
    model = stormpy.build_model(parsed, properties)
    result = stormpy.model_checking(model, properties[0])
    print("expected_moves,max_expected_moves")
    print(f"{result.average()},{result.get_max()}")


def measure(command: list[str]) -> list[float]:
    """Returns the two answers, the seconds elapsed and of CPU, and the peak MiB."""
    began = time.perf_counter()
    with tempfile.TemporaryFile("w+") as output:
        process = subprocess.Popen(command, stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        elapsed = time.perf_counter() - began
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            sys.exit(f"{command} failed")
        output.seek(0)
        row = next(csv.DictReader(output.readlines()[-2:]))
    answers = [float(row["expected_moves"]), float(row["max_expected_moves"])]
    return [*answers, elapsed, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024]


def build(package: str, binary: Path) -> str:
    subprocess.run(["go", "build", "-o", str(binary), package], check=True)
    return str(binary)


def mislab_command(case: str, n: int, folder: Path) -> list[str]:
    if case == "ring":
        return [build("./misplug/expect/testdata/ring", folder / "ring"), f"-n={n}"]
    graph = folder / "path.txt"
    graph.write_text("".join(f"{v} {v + 1}\n" for v in range(n - 1)))
    flags = [f"--algo={case}", f"--graph={graph}", "--format=csv", "--quiet"]
    if case in UNDER_ADVERSARY:
        flags.append("--adversary")
    return [build(".", folder / "mislab"), "expect", *flags]


def compare(case: str, n: int, folder: Path) -> None:
    model, (text, question) = folder / "model.prism", program(case, n)
    model.write_text(text)
    ours = measure(mislab_command(case, n, folder))
    storms = measure([sys.executable, __file__, "--storm", str(model), question])
    for name, run in {"Storm": storms, "mislab": ours}.items():
        moves, worst, elapsed, cpu, memory = run
        print(
            f"{case}, {n} nodes, {name}: "
            f"{moves:.9f} moves, {worst:.9f} from the worst start; "
            f"{elapsed:.2f} s, {cpu:.2f} s of CPU, {memory:.0f} MiB"
        )
    if not all(math.isclose(storms[k], ours[k], rel_tol=1e-5) for k in (0, 1)):
        sys.exit("the answers differ")


def main() -> None:
    match sys.argv[1:]:
        case ["--storm", path, question]:
            solve_with_storm(path, question)
        case cases if CASES.keys() >= set(cases):
            with tempfile.TemporaryDirectory() as folder:
                for case in cases or CASES:
                    compare(case, CASES[case], Path(folder))
        case _:
            sys.exit(__doc__)


if __name__ == "__main__":
    main()
