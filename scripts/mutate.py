"""python3 mutate.py CHECKER FOLDER: break each condition of check.py, and try the files in FOLDER.

Each condition is made always true and then always false. A change that alters no verdict is
printed. All run in this process, each only on files that it would affect, the quickest first.
"""

from __future__ import annotations

import ast
import os
import signal
import sys
import time
from typing import Any, Iterator

# A file that takes longer than this to check is left out, and a change that does so is noticed.
MOST_SECONDS = 4
SECONDS_FOR_EACH = float(os.environ.get("MUTATE_SECONDS", "3"))


def conditions(tree: ast.AST) -> Iterator[ast.expr]:
    """Tests, comparisons, the parts of `and` and `or`, and what is required."""
    for node in ast.walk(tree):
        if isinstance(node, (ast.If, ast.IfExp, ast.While)):
            yield node.test
        elif isinstance(node, ast.comprehension):
            yield from node.ifs
        elif isinstance(node, ast.BoolOp):
            yield from node.values
        elif isinstance(node, ast.Compare):
            yield node
        elif isinstance(node, ast.Call) and getattr(node.func, "id", "") == "require":
            yield node.args[0]


class Checker(ast.NodeTransformer):
    """The checker, with each condition passed through `condition()`."""

    def __init__(self, path: str) -> None:
        with open(path) as file:
            source = file.read()
        tree = ast.parse(source)
        # A condition made of parts is broken through those parts.
        found = {node for node in conditions(tree) if not isinstance(node, ast.BoolOp)}
        self.nodes = sorted(found, key=lambda node: (node.lineno, node.col_offset))
        self.labels = [f"{node.lineno}: {source_text(source, node)}" for node in self.nodes]
        self.seen: set[tuple[int, bool]] = set()
        self.broken = (-1, True)
        self.names: dict[str, Any] = {"__name__": "checker", "broken_condition": self.condition}
        exec(compile(ast.fix_missing_locations(self.visit(tree)), path, "exec"), self.names)

    def visit(self, node: ast.AST) -> Any:
        self.generic_visit(node)
        if not isinstance(node, ast.expr) or node not in self.nodes:
            return node
        name = ast.Name("broken_condition", ast.Load())
        return ast.Call(name, [ast.Constant(self.nodes.index(node)), node], [])

    def condition(self, number: int, value: object) -> object:
        self.seen.add((number, bool(value)))
        return self.broken[1] if (number, not value) == self.broken else value

    def verdict(self, path: str) -> str:
        for function in self.names.values():
            getattr(function, "cache_clear", int)()
        signal.setitimer(signal.ITIMER_VIRTUAL, MOST_SECONDS)
        try:
            lines, complete = self.names["check"](path)
            return f"{lines[0]} {complete}"
        except (self.names["Refusal"], self.names["Undecided"]):
            return "refused"
        except Exception:
            return "failed"
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def source_text(source: str, node: ast.expr) -> str:
    lines = source.split("\n")[node.lineno - 1 : node.end_lineno]
    lines[-1] = lines[-1][: node.end_col_offset]
    return " ".join(" ".join(lines)[node.col_offset :].split())


def time_out(*_: object) -> None:
    raise TimeoutError


def main(path: str, folder: str) -> None:
    signal.signal(signal.SIGVTALRM, time_out)
    checker, records = Checker(path), []
    for entry in os.scandir(folder):
        checker.seen, start = set(), time.process_time()
        verdict = checker.verdict(entry.path)
        if verdict != "failed":
            records.append((time.process_time() - start, entry.path, verdict, checker.seen))
    records.sort()
    checker.seen = set()
    changes = [(number, value) for number in range(len(checker.nodes)) for value in (True, False)]
    noticed = 0
    for number, value in changes:
        checker.broken = (number, value)
        affected = [record for record in records if (number, not value) in record[3]]
        start = time.process_time()
        tried = (r for r in affected if time.process_time() - start < SECONDS_FOR_EACH)
        if any(checker.verdict(file) != verdict for _, file, verdict, _ in tried):
            noticed += 1
        else:
            label = checker.labels[number]
            print(f"check.py:{label}: always {value} ({len(affected)} files affected)", flush=True)
    print(f"{noticed} of {len(changes)} changes to check.py were noticed.")


if __name__ == "__main__":
    main(*sys.argv[1:])
