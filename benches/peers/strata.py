"""Orders a grammar's names so that each is finished before those that only build on it."""

from peers.spec import Rule


def strata(rules: list[Rule], start: str) -> list[list[str]]:
    """Groups the names below `start` that recurse through one another, innermost first."""
    reach = {rule.head: post_order(rules, rule.head) for rule in rules}
    groups: dict[frozenset[str], list[str]] = {}
    for name in reach[start]:
        groups.setdefault(frozenset(reach[name]), []).append(name)
    # A name reaches strictly more than one below it in another group.
    return [groups[reached] for reached in sorted(groups, key=len)]


def post_order(rules: list[Rule], root: str) -> list[str]:
    """Lists the names with rules that `root` reaches, itself last."""
    unseen = {rule.head for rule in rules}
    order = []

    def visit(name: str) -> None:
        unseen.remove(name)
        for child in (child for head, body in rules if head == name for child in body):
            if child in unseen:
                visit(child)
        order.append(name)

    visit(root)
    return order
