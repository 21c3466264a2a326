#!/usr/bin/python3
"""Recompute the values in ../golden and write them back.

The files themselves list the problems, so a new case is a new row with its mesh and arguments and no values.
"""
import argparse
import json
from pathlib import Path
from typing import Any, Callable

import mpmath as mp

import contract
import general
import vem

WORKING_DIGITS = 52
KEPT_DIGITS = 32
# All problems have entries of size 1 or so, and anything this small is the round-off of an exact zero.
ZERO = 1e-40

Solver = Callable[[dict[str, Any], str, int], vem.Values]
TABLES: dict[str, Solver] = {
    "eigenvalues.tsv": contract.eigenvalues,
    "general.tsv": general.eigenvalues,
    "literature.tsv": general.eigenvalues,
}
ELEMENTS = "elements.json"


def text(value: vem.Scalar) -> str:
    """Round a value to the digits that are kept."""
    return "0" if abs(value) < ZERO else str(mp.nstr(value, KEPT_DIGITS))


def spectrum_row(file: Path, row: str) -> str:
    """Recompute the eigenvalues in one row of a table."""
    mesh, arguments = row.split("\t")[:2]
    values = TABLES[file.name](json.loads((file.parent / mesh).read_text()), arguments, WORKING_DIGITS)
    return "\t".join([mesh, arguments, " ".join(text(value) for value in values)])


def element_row(row: str) -> str:
    """Recompute the matrices in one line of the elements' file."""
    case = json.loads(row.rstrip(","))
    matrices = contract.element(case["vertices"], case["arguments"], WORKING_DIGITS, case.get("faces"))
    case |= {name: [[text(entry) for entry in line] for line in matrix] for name, matrix in matrices.items()}
    return json.dumps(case) + ("," if row.endswith(",") else "")


def regenerate(file: Path, containing: str) -> None:
    """Recompute the rows of a file that contain a text, and report on each whether it has changed."""
    rows = file.read_text().splitlines()
    # The first line is a header or a bracket, and the last line of the elements is a bracket too.
    for i in range(1, len(rows) - (file.name == ELEMENTS)):
        if containing in rows[i]:
            fresh = element_row(rows[i]) if file.name == ELEMENTS else spectrum_row(file, rows[i])
            print(f"{file.name}:{i + 1}: {'unchanged' if fresh == rows[i] else 'changed'}", flush=True)
            rows[i] = fresh
            file.write_text("\n".join(rows) + "\n")


def main() -> None:
    """Read the command line, and regenerate each file."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--folder",
        type=Path,
        default=Path(__file__).resolve().parent.parent / "golden",
        help="where the files are (default: ../golden)",
    )
    parser.add_argument("--rows", default="", metavar="TEXT", help="only the rows that contain this text")
    options = parser.parse_args()
    for name in [ELEMENTS, *TABLES]:
        regenerate(options.folder / name, options.rows)


if __name__ == "__main__":
    main()
