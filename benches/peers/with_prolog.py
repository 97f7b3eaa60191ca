"""Tabled SWI-Prolog, which works top-down with a table for each name and start state."""

import subprocess

from peers.datalog import clauses, predicate
from peers.problem import Problem, answer

SWIPL = ["swipl", "--quiet", "--no-packs", "-f", "none", "--table-space=8g", "--stack-limit=8g"]
LOAD_AND_RUN = ["-g", "load_files(problem, [stream(user_input)]), verdict", "-t", "halt"]


def program(problem: Problem) -> str:
    heads = {rule.head for rule in problem.rules}
    # `dynamic` makes a category with no spans fail instead of raising an error.
    declarations = [
        f":- {'table' if symbol in heads else 'dynamic'} {predicate(symbol)}/2."
        for symbol in problem.symbols()
    ]
    # With the end left free, the goal shares its table with the recursive calls.
    goal = f"{predicate(problem.start)}(0,End), End == {problem.end}"
    verdict = f"verdict :- ({goal} -> writeln(sat) ; writeln(unsat)).\n"
    return "\n".join([":- style_check(-discontiguous).", *declarations, clauses(problem), verdict])


def solve(problem: Problem) -> bool:
    output = subprocess.check_output([*SWIPL, *LOAD_AND_RUN], input=program(problem), text=True)
    return {"sat": True, "unsat": False}[output.split()[-1]]


if __name__ == "__main__":
    answer(solve)
