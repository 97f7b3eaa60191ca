"""Semi-naive CFL reachability, with a Boolean matrix of spans for each symbol."""

from functools import cached_property

import numpy as np
from graphblas import Matrix, binary, semiring

from peers.problem import Problem, answer
from peers.strata import strata

PRODUCT = semiring.any_pair[bool]
UNION = binary.any[bool]

# What testing one span costs, counted in pairs joined. Tuned: 30 to 100 do about as well.
SPAN_TEST_COST = 50


class Chart:
    """For each symbol, all the spans known and those that its latest turn added.

    The library picks each matrix's format: forcing sparse or bitmap was measured slower.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.states = problem.end + 1
        self.known = {symbol: self.empty() for symbol in problem.symbols()}
        for category, spans in problem.lattice.items():
            starts, ends = zip(*spans, strict=True)
            self.known[category].ss.build_scalar(starts, ends, True)
        self.delta: dict[str, Matrix] = {}

    def empty(self) -> Matrix:
        return Matrix(bool, self.states, self.states)

    @cached_property
    def forward_spans(self) -> Matrix:
        starts, ends = np.triu_indices(self.states, 1)
        return Matrix.from_coo(starts, ends, True, nrows=self.states, ncols=self.states)

    def accepts(self) -> bool:
        return (0, self.problem.end) in self.known[self.problem.start]

    def saturate(self, stratum: list[str]) -> None:
        """Gives the names turns until none gains a span, or the answer is yes."""
        # Every span is new to rules that have not run yet.
        self.delta = dict(self.known)
        while self.delta and not self.accepts():
            for name in stratum:
                self.take_turn(name)
            self.delta = {name: self.delta[name] for name in stratum if name in self.delta}

    def take_turn(self, name: str) -> None:
        known, found = self.known[name], self.empty()
        for body in (rule.body for rule in self.problem.rules if rule.head == name):
            if len(body) == 2:
                self.join(body[0], body[1], known, found)
            elif body[0] in self.delta:
                found(~known.S, UNION) << self.delta[body[0]]
        if found.nvals:
            known(UNION) << found
            self.delta[name] = found
        else:
            self.delta.pop(name, None)

    def join(self, left: str, right: str, known: Matrix, found: Matrix) -> None:
        """Adds to `found` the spans of `left` then `right` that `known` lacks."""
        factors = self.factors(left, right)
        pairs = sum(first.nvals * second.nvals for first, second in factors) / self.states
        missing = self.states**2 / 2 - known.nvals
        if pairs <= SPAN_TEST_COST * missing + self.states**2:
            for first, second in factors:
                found(~known.S, UNION) << first.mxm(second, PRODUCT)
            return
        # On dense factors, test each missing span instead: a dot product stops at its first hit.
        wanted = self.forward_spans.dup(mask=~known.S).dup(mask=~found.S)
        by_end = self.known[right].T.new()
        found(wanted.S, UNION, axb_method="dot") << self.known[left].mxm(by_end.T, PRODUCT)

    def factors(self, left: str, right: str) -> list[tuple[Matrix, Matrix]]:
        """Lists products that cover every pair of spans in which one is new."""
        if not (self.known[left].nvals and self.known[right].nvals):
            return []
        # While most spans are new, one whole product is less work than two partial ones.
        if self.new_share(left) + self.new_share(right) > 1:
            return [(self.known[left], self.known[right])]
        factors = []
        if left in self.delta:
            factors.append((self.delta[left], self.known[right]))
        if right in self.delta:
            factors.append((self.known[left], self.delta[right]))
        return factors

    def new_share(self, symbol: str) -> float:
        if symbol not in self.delta:
            return 0
        return float(self.delta[symbol].nvals / self.known[symbol].nvals)


def solve(problem: Problem) -> bool:
    chart = Chart(problem)
    for stratum in strata(problem.rules, problem.start):
        chart.saturate(stratum)
    return chart.accepts()


if __name__ == "__main__":
    answer(solve)
