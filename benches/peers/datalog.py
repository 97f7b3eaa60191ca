"""Writes a problem as Datalog, in the syntax that Prolog and clingo share."""

from peers.problem import Problem


def predicate(symbol: str) -> str:
    return f"span_{symbol}"


def clauses(problem: Problem) -> str:
    lines = [
        f"{predicate(category)}({start},{end})."
        for category, spans in problem.lattice.items()
        for start, end in spans
    ]
    for head, body in problem.rules:
        goals = (f"{predicate(name)}(P{index},P{index + 1})" for index, name in enumerate(body))
        lines.append(f"{predicate(head)}(P0,P{len(body)}) :- {', '.join(goals)}.")
    return "\n".join(lines)
