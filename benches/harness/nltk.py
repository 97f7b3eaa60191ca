"""Makes a spec of an NLTK .cfg grammar."""

import json
from pathlib import Path


def spec_using(grammar: Path) -> str:
    return f"use {json.dumps(str(grammar.resolve()), ensure_ascii=False)};\n"
