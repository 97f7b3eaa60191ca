"""Answer set programming. The program is plain Datalog, so the grounder does all the work."""

from clingo import Control

from peers.datalog import clauses, predicate
from peers.problem import Problem, answer


def solve(problem: Problem) -> bool:
    control = Control(["--warn=none"])
    control.add(f"{clauses(problem)}\n:- not {predicate(problem.start)}(0,{problem.end}).")
    control.ground()
    return bool(control.solve().satisfiable)


if __name__ == "__main__":
    answer(solve)
