"""Turns the options of the command line into a Method."""
from fractions import Fraction
from typing import Any, Optional

import mpmath as mp
import numpy as np

import vem

DEFAULT = {
    "edge-dofs": "lobatto",
    "basis": "orthonormal",
    "enhancement": "orthogonal",
    "consistency": "elliptic",
    "mean": "boundary",
    "centre": "centroid",
    "scale": "diameter",
    "size": "measure",
    "stiffness": "scalar",
    "sigma": "1",
    "mass": "none",
    "tau": "mean",
}
PRESETS: dict[str, dict[str, str]] = {
    "default": {},
    "textbook": {"basis": "monomial", "enhancement": "monomial", "mean": "vertices", "mass": "scalar", "tau": "1"},
    "high-order": {"consistency": "gradient", "stiffness": "diagonal"},
    "paper-text": {"edge-dofs": "moments", "basis": "monomial", "size": "diameter", "sigma": "mean", "mass": "scalar"},
    "paper-tables": {
        "basis": "monomial",
        "enhancement": "monomial",
        "sigma": "mean-nonzero",
        "mass": "scalar",
        "tau": "mean-nonzero",
    },
}


def parse(arguments: str) -> dict[str, str]:
    """Map the names of options, without their dashes, to their values."""
    words = arguments.split()
    return {name.lstrip("-"): value for name, value in zip(words[::2], words[1::2])}


def method(arguments: str, digits: int = 0) -> vem.Method:
    """Return the method that the options, their preset and the defaults define."""
    given = parse(arguments)
    o = DEFAULT | PRESETS[given.get("preset", "default")]
    o |= {"consistency": "gradient"} if "diffusion" in given else {}
    o |= {"mass": "scalar"} if "tau" in given else {}
    o |= given
    means = {
        o[p]
        for p, recipe in (("sigma", "stiffness"), ("tau", "mass"))
        if o[p].startswith("mean") and o[recipe] == "scalar"
    }
    assert len(means) < 2, "this implementation takes one kind of mean for both matrices"
    number = lambda text: None if text.startswith("mean") else text
    length = {"measure": "area", "diameter": "diameter"}
    return vem.Method(
        int(o["k"]),
        o["stiffness"],
        o["mass"],
        o["edge-dofs"],
        o["enhancement"],
        o["basis"],
        o["consistency"],
        o["mean"],
        number(o["sigma"]),
        number(o["tau"]),
        length[o["size"]],
        length[o["scale"]],
        o["centre"],
        "nonzero" if "mean-nonzero" in means else "all",
        digits,
    )


def exact(vertices: list[list[Any]], digits: int) -> list[list[vem.Scalar]]:
    """Read coordinates as they are written, so that 0.1 is one tenth."""
    mp.mp.dps = digits or 17
    value = lambda f: mp.mpf(f.numerator) / f.denominator
    return [[value(Fraction(str(x))) for x in p] for p in vertices]


def eigenvalues(mesh: dict[str, Any], arguments: str, digits: int = 0) -> vem.Values:
    """Return the lowest eigenvalues in the conforming space.

    `--diffusion 2=VALUE` is understood for the checkerboard, whose region 2 is where x y > 0.
    """
    given = parse(arguments)
    kappa = (lambda c: given["diffusion"][2:] if c[0] * c[1] > 0 else 1) if "diffusion" in given else None
    return vem.eigenvalues(
        exact(mesh["vertices"], digits),
        mesh["cells"],
        method(arguments, digits),
        int(given.get("count", 6)),
        given.get("boundary", "dirichlet"),
        kappa,
    )


def element(
    vertices: list[list[Any]], arguments: str, digits: int = 0, faces: Optional[list[list[int]]] = None
) -> dict[str, vem.Array]:
    """Return the local matrices of one cell, with the degrees of freedom in the order of spec/method.md."""
    m = method(arguments, digits)
    space = vem.Space(exact(vertices, digits), [], m)
    n = len(vertices)
    el = (space.polyhedron(faces) if faces else space.polygon(list(range(n)), space.x))[1]
    turn = space.ar.eye(len(el.D))
    if not faces and m.k > 1:  # in vem.py the closing edge runs against the loop
        last, e = slice(n + (n - 1) * (m.k - 1), n * m.k), m.k - 1
        turn[last, last] = np.eye(e, dtype=int)[::-1] if m.edge == "lobatto" else np.diag([(-1) ** j for j in range(e)])
    a, b = el.matrices()
    return {"piNabla": el.nabla @ turn, "piZero": el.zero @ turn, "stiffness": turn @ a @ turn, "mass": turn @ b @ turn}
