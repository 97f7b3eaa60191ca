"""Converts an NLTK .cfg grammar to an .rcs spec."""

import json
import re

from harness.errors import BenchError

TOKEN = re.compile(r"""#.*|"[^"]*"|'[^']*'|\||[^\s|]+""")


def to_rcs(cfg: str) -> str:
    statements = []
    for line in cfg.splitlines():
        match [token for token in TOKEN.findall(line) if not token.startswith("#")]:
            case []:
                pass
            case ["%start", name]:
                statements.append(f"  start {item(name)};\n")
            case [head, "->", *body] if body:
                statements.append(f"  {item(head)} -> {' '.join(map(item, body))};\n")
            case _:
                raise BenchError(f"cannot convert this line of the NLTK grammar: {line}")
    return f"grammar {{\n{''.join(statements)}}}\n"


def item(token: str) -> str:
    if token == "|":
        return token
    if token[0] in "\"'":
        return json.dumps(token[1:-1], ensure_ascii=False)
    # The prefix keeps names such as `start` and `_s` plain identifiers.
    return f"N_{token}"
