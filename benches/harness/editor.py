"""Talks to `rcsc lsp` as an editor with one open spec does."""

import contextlib
import json
import subprocess
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any

from harness.errors import BenchError

URI = "untitled:bench"

Json = dict[str, Any]


class Editor:
    def __init__(self, to_server: IO[bytes], from_server: IO[bytes]) -> None:
        self.to_server = to_server
        self.from_server = from_server
        self.version = 0
        self.request("initialize", {"capabilities": {}})
        document = {"uri": URI, "languageId": "rcs", "version": 0, "text": ""}
        self.send({"method": "textDocument/didOpen", "params": {"textDocument": document}})

    def send(self, message: Json) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.to_server.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.to_server.flush()

    def messages(self) -> Iterator[Json]:
        while header := self.from_server.readline():
            self.from_server.readline()
            yield json.loads(self.from_server.read(int(header.split(b":")[1])))
        raise BenchError("the language server ended, or passed the time limit")

    def request(self, method: str, params: Json) -> object:
        self.send({"id": 1, "method": method, "params": params})
        return next(each for each in self.messages() if "method" not in each).get("result")

    def edit(self, text: str) -> list[str]:
        """Replaces the text, and gives the codes of the first diagnostics for it."""
        self.version += 1
        document = {"uri": URI, "version": self.version}
        change = {"textDocument": document, "contentChanges": [{"text": text}]}
        self.send({"method": "textDocument/didChange", "params": change})
        published = (each.get("params", {}) for each in self.messages())
        current = next(each for each in published if each.get("version") == self.version)
        return [each["code"] for each in current["diagnostics"]]


@contextlib.contextmanager
def editor(binary: Path, time_limit: float) -> Iterator[Editor]:
    pipe = subprocess.PIPE
    with subprocess.Popen([binary, "lsp"], stdin=pipe, stdout=pipe) as server:
        watchdog = threading.Timer(time_limit, server.kill)
        watchdog.start()
        try:
            if server.stdin is None or server.stdout is None:
                raise BenchError("the language server has no pipes")
            yield Editor(server.stdin, server.stdout)
        finally:
            watchdog.cancel()
