"""The suites by name. Each yields blocks of Markdown, and its docstring introduces them."""

from collections.abc import Callable, Iterator

from harness.bench import Bench
from harness.suites import (
    answers,
    atis,
    english,
    explain,
    growth,
    lexicon,
    loops,
    lsp,
    others,
    paper,
    peer,
)

SUITES: dict[str, Callable[[Bench], Iterator[str]]] = {
    "peer": peer.run,
    "growth": growth.run,
    "lexicon": lexicon.run,
    "loops": loops.run,
    "answers": answers.run,
    "explain": explain.run,
    "english": english.run,
    "lsp": lsp.run,
    "paper": paper.run,
    "atis": atis.run,
    "others": others.run,
}
