"""Checks the spelling of the word tables with hunspell and its `ar` dictionary (Debian: hunspell-ar).

A form that never stands alone is checked with a particle. The check fails on a form that hunspell
rejects and exceptions.txt lacks, and on an exception that is no longer needed.
"""

import re
import subprocess
import sys
from pathlib import Path

from build import STD, Row, declared, tables

EXCEPTIONS = Path(__file__).parent / "exceptions.txt"
AROUND = {"def": "ال{}", "lil": "لل{}", "suffixed": "{}ه", "my": "{}ي"}


def in_context(row: Row) -> str:
    if row.name == "Stem":
        return row.word + "ه"
    return next((AROUND[value] for value in row.values if value in AROUND), "{}").format(row.word)


def words_in_rules() -> set[str]:
    text = "".join(path.read_text(encoding="utf-8") for path in (STD / "arabic").glob("*.rcs"))
    return set(re.findall(r'"([ء-ي]+)"', text)) - {*declared("prefix"), *declared("suffix")}


def main() -> None:
    rows = [row for table in tables().values() for row in table]
    forms = {in_context(row) for row in rows} | (words_in_rules() - {row.word for row in rows})
    command = ["hunspell", "-d", "ar", "-i", "utf-8", "-l"]
    answer = subprocess.run(
        command, input="\n".join(forms), capture_output=True, encoding="utf-8", check=True
    )
    rejected = set(answer.stdout.split())
    lines = EXCEPTIONS.read_text(encoding="utf-8").splitlines()
    excepted = {word for line in lines for word in line.partition("#")[0].split()}
    print(f"{len(forms)} forms, of which hunspell rejects {len(rejected)}")
    for label, words in (("misspelled", rejected - excepted), ("needless exceptions", excepted - rejected)):
        if words:
            print(f"{label}: {' '.join(sorted(words))}")
    sys.exit(rejected != excepted)


if __name__ == "__main__":
    main()
