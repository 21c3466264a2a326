"""The general equation and the three spaces, with the options of the command line.

Data are polynomials of degree 2 at most, and a WHERE is `all` or a condition on a facet's middle.
"""
import re
import shlex
from collections import Counter
from fractions import Fraction
from typing import Any, Callable, Optional, Union

import numpy as np
import scipy.linalg

import contract
import vem
from vem import Array, Element, Facet, Function, Key, Scalar

OWN = ("enlarge", "flux-weight", "space", "diffusion", "potential", "density", "neumann", "robin", "alpha", "steklov")


def formula(ar: vem.Arithmetic, text: Any) -> Function:
    """Turn the text of a polynomial into a function of points. The text is run as Python, so it must be trusted."""
    code = re.sub(r"(?<![\w.^])\d+\.?\d*(e-?\d+)?", lambda n: f"number('{n[0]}')", text).replace("^", "**")
    number = lambda t: ar.num(Fraction(t).numerator) / Fraction(t).denominator
    return lambda p: p[:, 0] * 0 + eval(code, {"number": number, **dict(zip("xyz", p.T))})


def holds(where: Optional[str], middle: Array) -> bool:
    """Tell whether `all` or a condition such as `x=0` takes the facet with this middle."""
    if where is None or where == "all":
        return bool(where)
    condition = re.fullmatch(r"([xyz])([=<>])(.+)", where)
    assert condition, f"cannot read the condition {where}"
    axis, relation, value = condition.groups()
    gap = float(middle["xyz".index(axis)]) - float(value)
    return {"=": abs(gap) < 1e-9, "<": gap < 0, ">": gap > 0}[relation]


def gram(values: Array, weights: Array) -> Array:
    """Return the integrals of the products of some functions, from their values at the points of a rule."""
    return values.T @ (weights[:, None] * values)


class Problem:
    """The discretization of -div(K grad u) + V u = lambda rho u on a mesh, in any of the three spaces."""

    def __init__(self, mesh: dict[str, Any], arguments: str, digits: int = 0) -> None:
        """Read the options and the coefficients."""
        words = shlex.split(arguments)
        self.o = o = {name.lstrip("-"): value for name, value in zip(words[::2], words[1::2])}
        if o.get("space") == "nonconforming" and "sigma" not in o and "preset" not in o:
            o.setdefault("stiffness", "diagonal")
        if o.get("preset") == "stabilization-free":
            self.o = o = {"stiffness": "none", "enlarge": "auto"} | o | {"preset": "default"}
        self.recipe = o.get("stiffness", "scalar")
        plain = {name: value for name, value in o.items() if name not in OWN}
        if self.recipe not in ("scalar", "diagonal"):
            del plain["stiffness"]
        if "diffusion" in o:
            plain.setdefault("consistency", "gradient")
        self.m = contract.method(" ".join(f"--{name} {value}" for name, value in plain.items()), digits)
        self.m.extra = 1 if "enlarge" not in o else 6 if o["enlarge"] == "auto" else 1 + int(o["enlarge"])
        self.cells = mesh["cells"]
        self.space = vem.Space(contract.exact(mesh["vertices"], digits), self.cells, self.m)
        self.ar, self.dim = self.space.ar, self.space.dim
        self.V = formula(self.ar, o.get("potential", "0"))
        self.rho = formula(self.ar, o.get("density", "0" if "steklov" in o else "1"))
        self.alpha = formula(self.ar, o.get("alpha", "1"))
        rows = [row.split(",") for row in o.get("diffusion", "1").split(";")]
        entry = lambda a, b: rows[a][b] if len(rows) > 1 else rows[0][0] if a == b else "0"
        self.K = [[formula(self.ar, entry(a, b)) for b in range(self.dim)] for a in range(self.dim)]

    def loops(self, cell: vem.Cell) -> list[list[int]]:
        """List the vertices of each facet of a cell."""
        return [list(e) for e in zip(cell, cell[1:] + cell[:1])] if self.dim == 2 else cell

    def conforming(self, cell: vem.Cell) -> tuple[list[Key], Element]:
        """Return the keys on a cell's boundary, and its conforming element."""
        return self.space.polygon(cell, self.space.x[cell]) if self.dim == 2 else self.space.polyhedron(cell)

    def facet_basis(self, loop: list[int], w: Array) -> Array:
        """Return the basis of a facet's polynomials of degree k - 1, at its points."""
        ar = self.ar
        q = (
            self.space.face(loop)[6]
            if self.dim == 3
            else vem.monomials((self.space.t - ar.num(1) / 2)[:, None], vem.exponents(1, self.m.k - 1))
        )
        return ar.solve(ar.cholesky(gram(q, w / w.sum())), q.T).T if self.m.basis == "orthonormal" else q

    def broken_facets(self, cell: vem.Cell, el: Element) -> tuple[list[Key], list[Facet], Callable[[Function], Array]]:
        """Return keys and facets for the moments up to degree k - 1 on each facet, and those moments as functionals."""
        bases = [self.facet_basis(loop, f[1]) for loop, f in zip(self.loops(cell), el.facets)]
        each, facets, means = bases[0].shape[1], [], []
        for i, (q, (x, w, normal, _)) in enumerate(zip(bases, el.facets)):
            trace = self.ar.zeros(len(x), each * len(bases))
            trace[:, i * each : (i + 1) * each] = self.ar.solve(gram(q, w / w.sum()), q.T).T
            facets.append((x, w, normal, trace))
            means.append((x, q.T * (w / w.sum())))
        keys: list[Key] = [("m", frozenset(loop), j) for loop in self.loops(cell) for j in range(each)]
        return keys, facets, lambda at: np.vstack([mean @ at(x) for x, mean in means])

    def primal(self, el: Element) -> tuple[Array, Array]:
        """Return the local stiffness and mass matrices of a conforming or nonconforming element."""
        ar, m, d, n, n1 = self.ar, self.m, self.dim, len(el.D), el.n1
        x, w, h = el.points, el.weights, el.sizes[m.size]
        p = el.at(x)
        slopes = (
            [ds[:n1] @ el.nabla for ds in el.ds]
            if m.consistency == "elliptic"
            else [ar.solve(el.H[:n1, :n1], e) for e in el.E]
        )
        plain_a, plain_b = sum(s.T @ el.H[:n1, :n1] @ s for s in slopes), el.zero.T @ el.H @ el.zero
        q, slopes = self.enlarged(el) if "enlarge" in self.o else (p[:, :n1], slopes)
        a = sum(slopes[i].T @ gram(q, w * self.K[i][j](x)) @ slopes[j] for i in range(d) for j in range(d))
        whole_a, whole_b = el.matrices()
        s = whole_a - plain_a
        if self.recipe not in ("scalar", "diagonal"):
            r: Array = ar.eye(n) - el.D @ el.nabla
            s = r.T @ self.other_recipe(el, h) @ r * formula(ar, m.sigma)(x)[0]
        mean = lambda f: w @ f(x) / el.measure
        mass = lambda f: el.zero.T @ gram(p, w * f(x)) @ el.zero
        return (
            a + s * (sum(mean(self.K[i][i]) for i in range(d)) / d) + mass(self.V),
            mass(self.rho) + (whole_b - plain_b) * mean(self.rho),
        )

    def enlarged(self, el: Element, extra: Union[int, str, None] = None) -> tuple[Array, list[Array]]:
        """Return the monomials up to degree k - 1 + extra at the points, and the gradient's projections onto them."""
        ar, extra = self.ar, self.o["enlarge"] if extra is None else extra
        if extra == "auto":
            for extra in range(7):
                if self.stability(el, *self.enlarged(el, extra)) >= 1 / 100:
                    return self.enlarged(el, extra)
            raise ValueError("no enlargement up to 6 is enough")
        powers = vem.exponents(self.dim, self.m.k - 1 + int(extra))
        at = lambda x: vem.monomials((x - el.centre) / el.h, powers)
        q, slopes = at(el.points), []
        moments = (
            q.T
            @ (el.weights[:, None] * el.at(el.points))
            @ (el.zero if self.m.enhancement == "orthogonal" else el.nabla)
        )
        moments[: el.n2] = el.inner[: el.n2]
        for axis in range(self.dim):
            e = -vem.derivative(ar, powers, axis, el.h).T @ moments
            for x, w, normal, trace in el.facets:
                e[:, : trace.shape[1]] += at(x).T @ (w[:, None] * trace) * normal[axis]
            slopes.append(ar.solve(gram(q, el.weights), e))
        return q, slopes

    def stability(self, el: Element, q: Array, slopes: list[Array]) -> Scalar:
        """Return the least ratio of the enlarged form to the yardstick, over functions that are not constant."""
        form: Any = sum(s.T @ gram(q, el.weights) @ s for s in slopes)
        return scipy.linalg.eigh(
            form[1:, 1:].astype(float), self.yardstick(el)[1:, 1:].astype(float), eigvals_only=True
        )[0]

    def yardstick(self, el: Element) -> Array:
        """Return the stiffness matrix of the projected gradient, with the identity as its stabilization."""
        r: Array = self.ar.eye(len(el.D)) - el.D @ el.nabla
        return sum(e.T @ self.ar.solve(el.H[: el.n1, : el.n1], e) for e in el.E) + r.T @ r

    def other_recipe(self, el: Element, h: Scalar) -> Array:
        """Return the matrix of the stabilization `none`, `boundary`, `tangential` or `hp`."""
        ar, k, n = self.ar, self.m.k, len(el.D)
        s, outer = ar.zeros(n, n), n - el.n2
        if self.recipe == "none":
            return s
        if self.recipe == "boundary":
            s[:outer, :outer] = ar.eye(outer) * h ** (self.dim - 2)
            return s
        t = vem.monomials((self.space.t - ar.num(1) / 2)[:, None], vem.exponents(1, k))
        slope = (
            t
            @ vem.derivative(ar, vem.exponents(1, k), 0, ar.num(1))
            @ ar.solve(gram(t, self.space.w), t.T * self.space.w)
        )
        for _, w, _, trace in el.facets:
            s[:outer, :outer] += (
                gram(trace, w) * (k / h) if self.recipe == "hp" else gram(slope @ trace / w.sum(), w) * h
            )
        if self.recipe == "hp" and el.n2:
            low = el.inner[: el.n2]
            s = s + low.T @ ar.solve(el.H[: el.n2, : el.n2], low) * (k / h) ** 2
        return s

    def mixed(self, el: Element, facets: list[Facet]) -> tuple[Array, Array]:
        """Return the local matrices of the hybridized mixed form.

        A flux is described by its normal components, and by its divergence without the mean, which those fix.
        """
        ar, d, n1 = self.ar, self.dim, el.n1
        K = np.array([[k(el.points)[0] for k in row] for row in self.K])
        outer = facets[0][3].shape[1]
        size = outer + n1 - 1
        normals = [np.hstack([trace, ar.zeros(len(x), n1 - 1)]) for x, _, _, trace in facets]
        divergence = ar.zeros(n1, size)
        divergence[1:, outer:] = ar.eye(n1 - 1)
        divergence[0] = (sum(f[1] @ t for f, t in zip(facets, normals)) - el.H[0, :n1] @ divergence) / el.measure
        against = (
            sum(el.at(x).T @ (w[:, None] * t) for (x, w, _, _), t in zip(facets, normals)) - el.H[:, :n1] @ divergence
        )
        energy = sum(el.ds[i].T @ el.H @ el.ds[j] * K[i, j] for i in range(d) for j in range(d))
        potential = ar.solve(energy[1:, 1:], against[1:])
        M = against[1:].T @ potential
        weight = formula(ar, self.m.sigma)(el.points)[0] * d / np.trace(K)
        for (x, w, normal, _), t in zip(facets, normals):
            conormal = sum(ds * c for ds, c in zip(el.ds, K @ normal))
            length = (
                w.sum() ** (ar.num(1) / (d - 1))
                if self.o.get("flux-weight") == "facet"
                else el.sizes[self.m.size] / (self.m.k + 1) / (self.m.k + 2)
            )
            M = M + gram(t - (el.at(x) @ conormal)[:, 1:] @ potential, w) * (weight * length)
        g = np.vstack(
            [
                sum(trace.T @ (w[:, None] * t) for (_, w, _, trace), t in zip(facets, normals)),
                -el.H[:n1, :n1] @ divergence,
            ]
        )
        a, b = g @ ar.solve(M, g.T), ar.zeros(outer + n1, outer + n1)
        p = el.at(el.points)[:, :n1]
        a[outer:, outer:] += gram(p, el.weights * self.V(el.points))
        b[outer:, outer:] = gram(p, el.weights * self.rho(el.points))
        return a, b

    def local(self, cell: vem.Cell) -> tuple[list[Key], list[Facet], Array, Array]:
        """Return a cell's boundary keys, its facets, and its stiffness and mass matrices, in the chosen space."""
        keys, el = self.conforming(cell)
        kind = self.o.get("space", "conforming")
        if kind == "conforming":
            return keys, el.facets, *self.primal(el)
        keys, facets, dofs = self.broken_facets(cell, el)
        if kind == "mixed":
            return keys, facets, *self.mixed(el, facets)
        return keys, facets, *self.primal(vem.Element(self.ar, self.m, el.corners, el.points, el.weights, dofs, facets))

    def assemble(self) -> vem.Pencil:
        """Assemble the stiffness and mass matrices, with the boundary conditions."""
        shared = Counter(frozenset(loop) for cell in self.cells for loop in self.loops(cell))
        fixed: set[Key]
        fixed, parts = set(), []
        for c, cell in enumerate(self.cells):
            keys, facets, a, b = self.local(cell)
            for loop, (x, w, _, trace) in zip(self.loops(cell), facets):
                if shared[frozenset(loop)] > 1:
                    continue
                on = lambda name: holds(self.o.get(name), w @ x / w.sum())
                block = np.ix_(range(trace.shape[1]), range(trace.shape[1]))
                if on("robin"):
                    a[block] += gram(trace, w * self.alpha(x))
                elif on("steklov"):
                    b[block] += gram(trace, w)
                elif not on("neumann") and self.o.get("boundary", "dirichlet") == "dirichlet":
                    fixed |= {("v", v) for v in loop} | {key for key in keys if key[:2] == ("m", frozenset(loop))}
                    fixed |= set(self.space.edge_keys(*loop) if self.dim == 2 else self.space.face(loop)[0])
            parts.append((keys + [("c", c, j) for j in range(len(a) - len(keys))], a, b))
        number: dict[Key, int]
        rows: list[Array]
        cols: list[Array]
        av: list[Array]
        bv: list[Array]
        number, rows, cols, av, bv = {}, [], [], [], []
        for keys, a, b in parts:
            free = [i for i, key in enumerate(keys) if key not in fixed]
            g = np.array([number.setdefault(keys[i], len(number)) for i in free], dtype=int)
            for column, values in zip(
                (rows, cols, av, bv),
                (
                    np.repeat(g, len(g)),
                    np.tile(g, len(g)),
                    a[np.ix_(free, free)].ravel(),
                    b[np.ix_(free, free)].ravel(),
                ),
            ):
                column.append(values)
        return len(number), np.concatenate(rows), np.concatenate(cols), np.concatenate(av), np.concatenate(bv)


def eigenvalues(mesh: dict[str, Any], arguments: str, digits: int = 0) -> vem.Values:
    """Return the lowest eigenvalues. If V or alpha may be negative, all eigenvalues must exceed -100."""
    problem = Problem(mesh, arguments, digits)
    negative = "-" in problem.o.get("potential", "") + problem.o.get("alpha", "")
    return vem.lowest(
        problem.ar, int(problem.o.get("count", 6)), *problem.assemble(), shift=100 if negative else 1, spare=3
    )
