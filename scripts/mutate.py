"""python3 mutate.py FILE FOLDER: write copies of a Python file, each with one condition broken.

Prints a line for each copy: its path, the line of the condition, and what was done to it.
"""

import ast
import os
import sys
from typing import Iterator


def conditions(tree: ast.AST) -> Iterator[ast.expr]:
    """Tests, comparisons, the parts of `and` and `or`, and what is given to require()."""
    for node in ast.walk(tree):
        if isinstance(node, (ast.If, ast.IfExp, ast.While, ast.Assert)):
            yield node.test
        elif isinstance(node, ast.BoolOp):
            yield from node.values
        elif isinstance(node, ast.Compare):
            yield node
        elif isinstance(node, ast.Call) and getattr(node.func, "id", "") == "require":
            yield node.args[0]


def main(path: str, folder: str) -> None:
    with open(path, "rb") as file:
        source = file.read()
    starts = [0]
    for line in source.splitlines(keepends=True):
        starts.append(starts[-1] + len(line))
    found = sorted(set(conditions(ast.parse(source))), key=lambda n: (n.lineno, n.col_offset))
    for number, node in enumerate(found):
        first = starts[node.lineno - 1] + node.col_offset
        assert node.end_lineno is not None and node.end_col_offset is not None
        last = starts[node.end_lineno - 1] + node.end_col_offset
        text = " ".join(source[first:last].decode().split())
        for value in ("True", "False"):
            copy = os.path.join(folder, f"{number}-{value}.py")
            with open(copy, "wb") as file:
                file.write(source[:first] + value.encode() + source[last:])
            print(copy, node.lineno, f"always {value}: {text}", sep="\t")


if __name__ == "__main__":
    main(*sys.argv[1:])
