"""A second implementation of the conforming method, in 2D and 3D, in float64 or mpmath.

The Java code is tested against its results, so it shares no code with it. It is written to be simple rather than fast.
Polynomials are represented in the basis of scaled monomials throughout.
"""
import itertools
from dataclasses import dataclass
from typing import Any, Callable, Optional, Union

import mpmath as mp
import numpy as np
import scipy.linalg as sla
import scipy.sparse as sp
import scipy.sparse.linalg as spla

# A float or an mpmath number, for which there are no type stubs.
Scalar = Any
Array = np.ndarray[Any, Any]
Values = Union[Array, list[Scalar]]
Exponent = tuple[int, ...]
# Maps points, one in each row, to their values.
Function = Callable[[Array], Array]
# A loop of vertices in 2D, and a list of such loops in 3D.
Cell = list[Any]
# The name of a degree of freedom, such as ("v", 7) for the value at vertex 7.
Key = tuple[Any, ...]
# Points, weights, the outward normal and the trace. At the points, trace @ dofs gives a polynomial that has the same
# moments up to degree k as the function with those degrees of freedom.
Facet = tuple[Array, Array, Array, Array]
# All keys of a face, those of its own moments, points, weights, the L² projection of its basis functions at the points,
# its own moments as weights for the points, and the monomials up to degree k - 1 at the points.
Face = tuple[list[Key], list[Key], Array, Array, Array, Array, Array]
# The number of unknowns, and the rows, columns, stiffness entries and mass entries. Repeated entries add up.
Pencil = tuple[int, Array, Array, Array, Array]


@dataclass
class Method:
    """The choices that define a discretization. The comments list the values of each."""

    k: int = 1
    stiffness: str = "scalar"  # scalar | diagonal
    mass: str = "scalar"  # scalar | diagonal | none
    edge: str = "moments"  # moments | lobatto
    enhancement: str = "orthogonal"  # orthogonal | monomial
    basis: str = "monomial"  # monomial | orthonormal (what all moments are taken against)
    consistency: str = "elliptic"  # elliptic | gradient
    mean: str = "boundary"  # boundary | vertices for k = 1; with "-always" for every k
    sigma: Optional[str] = None
    tau: Optional[str] = None
    size: str = "diameter"  # diameter | area (h_P of the stabilization)
    scaling: str = "diameter"  # diameter | area (h_P of the monomials)
    centre: str = "centroid"  # centroid | vertices (x_P of the monomials)
    average: str = "all"  # all | nonzero (eigenvalues in the scalar recipe's mean)
    digits: int = 0  # 0 = float64
    extra: int = 0  # more Gauss points each way, for polynomial data


class Arithmetic:
    """Dense linear algebra on NumPy arrays of float64, or of mpmath numbers."""

    def __init__(self, digits: int) -> None:
        """Use float64 if digits is 0, and otherwise set mpmath's global precision to that many digits."""
        self.big = digits > 0
        if self.big:
            mp.mp.dps = digits
        self.dtype = object if self.big else float

    def num(self, x: Any) -> Scalar:
        """Convert a number or a decimal string."""
        return mp.mpf(x) if self.big else float(x)

    def array(self, xs: Any) -> Array:
        """Convert nested lists or an array."""
        a = np.array(xs, dtype=object)
        return np.vectorize(self.num, otypes=[self.dtype])(a)

    def zeros(self, *shape: int) -> Array:
        """Return an array of zeros."""
        return np.full(shape, self.num(0), dtype=self.dtype)

    def eye(self, n: int) -> Array:
        """Return the identity matrix."""
        a = self.zeros(n, n)
        for i in range(n):
            a[i, i] = self.num(1)
        return a

    def sqrt(self, x: Scalar) -> Scalar:
        """Return the square root."""
        return mp.sqrt(x) if self.big else np.sqrt(x)

    def norm(self, v: Array) -> Scalar:
        """Return the Euclidean norm."""
        return self.sqrt(v @ v)

    def solve(self, a: Array, b: Array) -> Array:
        """Return the solution x of a x = b."""
        if not self.big:
            return np.linalg.solve(a, b)
        return np.array((mp.matrix(a.tolist()) ** -1).tolist(), dtype=object) @ b

    def cholesky(self, a: Array) -> Array:
        """Return the lower triangular L with L Lᵀ = a."""
        return np.array(mp.cholesky(symmetric(a)).tolist()) if self.big else np.linalg.cholesky(a)

    def gauss(self, n: int) -> tuple[Array, Array]:
        """Return the nodes and weights of the Gauss rule with n points on [0, 1]."""
        x, w = np.polynomial.legendre.leggauss(n)
        if self.big:
            slope = lambda t: n * (t * mp.legendre(n, t) - mp.legendre(n - 1, t)) / (t * t - 1)
            x = self.array(x)
            for _ in range(8):
                x = np.array([t - mp.legendre(n, t) / slope(t) for t in x])
            w = np.array([2 / ((1 - t * t) * slope(t) ** 2) for t in x])
        return (x + 1) / 2, w / 2

    def lobatto(self, k: int) -> Array:
        """Return the k - 1 inner Gauss-Lobatto nodes on [0, 1]."""
        if k < 2:
            return self.zeros(0)
        x = np.sort(np.polynomial.legendre.Legendre.basis(k).deriv().roots().real)
        if self.big:
            x = np.array([mp.findroot(lambda t: t * mp.legendre(k, t) - mp.legendre(k - 1, t), t0) for t0 in x])
        return (x + 1) / 2


def exponents(dim: int, k: int) -> list[Exponent]:
    """List the exponents of the monomials up to degree k, by degree and then with higher powers of x first."""
    out = []
    for degree in range(k + 1):
        out += sorted((e for e in itertools.product(range(degree + 1), repeat=dim) if sum(e) == degree), reverse=True)
    return out


def monomials(x: Array, exps: list[Exponent]) -> Array:
    """Evaluate monomials, with a row for each point and a column for each monomial. The points are already scaled."""
    out = np.empty((len(x), len(exps)), dtype=x.dtype)
    for j, e in enumerate(exps):
        column = x[:, 0] * 0 + 1
        for d, p in enumerate(e):
            column = column * x[:, d] ** p
        out[:, j] = column
    return out


def derivative(ar: Arithmetic, exps: list[Exponent], d: int, h: Scalar) -> Array:
    """Return the matrix whose column j holds the coefficients of d/dx_d of monomial j, which is scaled by h."""
    m = ar.zeros(len(exps), len(exps))
    for j, e in enumerate(exps):
        if e[d]:
            m[exps.index(tuple(p - (i == d) for i, p in enumerate(e))), j] = e[d] / h
    return m


def diameter(ar: Arithmetic, pts: Array) -> Scalar:
    """Return the greatest distance between two of the points."""
    return max(ar.norm(a - b) for a, b in itertools.combinations(pts, 2))


class Element:
    """The projectors of one cell, from its quadrature rule and from what is known on its facets.

    Attributes:
        at: evaluates the scaled monomials up to degree k at some points.
        n1, n2: the numbers of monomials up to degree k - 1 and k - 2.
        H: the mass matrix of the monomials.
        D: the degrees of freedom of the monomials, a column for each.
        ds: for each axis, the derivatives of the monomials.
        E: for each axis, the integrals of the basis functions' derivatives against the first n1 monomials.
        inner: the integrals of the basis functions against the first n2 monomials, and zeros below.
        nabla, zero: the coefficients of the elliptic and the L² projection of the basis functions.
    """

    def __init__(
        self,
        ar: Arithmetic,
        m: Method,
        corners: Array,
        points: Array,
        weights: Array,
        boundary_dofs: Callable[[Function], Array],
        facets: list[Facet],
    ) -> None:
        """Compute the projectors. boundary_dofs gives the degrees of freedom on the boundary of some functions."""
        k, dim = m.k, corners.shape[1]
        self.ar, self.m, self.dim = ar, m, dim
        self.measure = weights.sum()
        self.centre = weights @ points / self.measure if m.centre == "centroid" else corners.sum(0) / len(corners)
        self.sizes = {"diameter": diameter(ar, corners), "area": self.measure ** (ar.num(1) / dim)}
        self.h = self.sizes[m.scaling]
        exps = exponents(dim, k)
        self.at: Function = lambda x: monomials((x - self.centre) / self.h, exps)
        n2, n1 = len(exponents(dim, k - 2)), len(exponents(dim, k - 1))
        v = self.at(points)
        H = v.T @ (weights[:, None] * v)
        L = ar.cholesky(H[:n2, :n2] / self.measure) if n2 and m.basis == "orthonormal" else ar.eye(n2)
        self.moment_basis = ar.solve(L, ar.eye(n2)) if n2 else L
        D = np.vstack([boundary_dofs(self.at), self.moment_basis @ H[:n2] / self.measure])
        n = len(D)
        inner = ar.zeros(len(exps), n)
        inner[:n2, n - n2 :] = L * self.measure
        ds = [derivative(ar, exps, d, self.h) for d in range(dim)]
        # E[d][a, i] = integral of m_a * d(phi_i)/dx_d, for degree(m_a) <= k - 1
        E = [-(ds[d].T @ inner)[:n1] for d in range(dim)]
        mean_row, area = ar.zeros(n), 0
        for x, w, normal, trace in facets:
            t = ar.zeros(len(x), n)
            t[:, : trace.shape[1]] = trace
            moments = self.at(x).T[:n1] @ (w[:, None] * t)
            for d in range(dim):
                E[d] = E[d] + moments * normal[d]
            mean_row, area = mean_row + w @ t, area + w.sum()
        B: Any = sum(ds[d][:n1].T @ E[d] for d in range(dim))
        if k > 1 and not m.mean.endswith("always"):
            B[0] = inner[0] / self.measure
        elif m.mean.startswith("boundary"):
            B[0] = mean_row / area
        else:
            B[0, : len(corners)] = ar.num(1) / len(corners)
        self.nabla = ar.solve(B @ D, B)
        C = H @ self.nabla
        if n2 and m.enhancement == "orthogonal":
            C = C + H[:, :n2] @ ar.solve(H[:n2, :n2], inner[:n2] - C[:n2])
        C[:n2] = inner[:n2]
        self.zero = ar.solve(H, C)
        self.H, self.D, self.E, self.ds, self.n1, self.n2 = H, D, E, ds, n1, n2
        self.corners, self.points, self.weights, self.facets, self.inner = corners, points, weights, facets, inner

    def matrices(self, kappa: Any = 1) -> tuple[Array, Array]:
        """Return the local stiffness matrix for the constant diffusion kappa, and the local mass matrix."""
        ar, m, H, n1 = self.ar, self.m, self.H, self.n1
        n = len(self.D)
        if m.consistency == "elliptic":
            a: Any = self.nabla.T @ sum(d.T @ H @ d for d in self.ds) @ self.nabla
        else:
            a = sum(e.T @ ar.solve(H[:n1, :n1], e) for e in self.E)
        b = self.zero.T @ H @ self.zero
        h = self.sizes[m.size]

        def stabilized(
            c: Array, projector: Array, recipe: str, parameter: Optional[str], scale: Scalar, rank: int
        ) -> Array:
            """Add a stabilization to the consistency matrix c. Without a parameter it uses c's mean eigenvalue."""
            if recipe == "none":
                return c
            r: Array = ar.eye(n) - self.D @ projector
            if recipe == "diagonal":
                w = np.array([max(scale, c[i, i]) for i in range(n)])
            else:
                w = np.full(
                    n,
                    np.trace(c) / (n if m.average == "all" else rank)
                    if parameter is None
                    else ar.num(parameter) * scale,
                )
            return c + r.T @ (w[:, None] * r)

        return (
            stabilized(a, self.nabla, m.stiffness, m.sigma, h ** (self.dim - 2), len(H) - 1) * ar.num(kappa),
            stabilized(b, self.zero, m.mass, m.tau, h**self.dim, len(H)),
        )


class Space:
    """The conforming space on a mesh: its elements, their global numbering, and assembly.

    A cell in 2D is a counter-clockwise loop of vertices. A cell in 3D is a list of loops, each counter-clockwise as
    seen from outside.
    """

    def __init__(self, vertices: list[list[Scalar]], cells: list[Cell], m: Method) -> None:
        """Set up the Gauss rule (t, w) on [0, 1], and the degrees of freedom and the trace on an edge."""
        self.ar = ar = Arithmetic(m.digits)
        self.m, self.cells = m, cells
        self.x = ar.array(vertices)
        self.dim = self.x.shape[1]
        self.t, self.w = ar.gauss(m.k + 2 + m.extra)
        k, half = m.k, ar.num(1) / 2
        powers = lambda t: monomials((t - half)[:, None], exponents(1, k))
        if m.edge == "moments":
            self.edge_t, self.edge_w = self.t, (powers(self.t).T * self.w)[: k - 1]
            if m.basis == "orthonormal" and k > 1:
                self.edge_w = ar.solve(ar.cholesky(self.edge_w @ powers(self.t)[:, : k - 1]), self.edge_w)
        else:
            self.edge_t, self.edge_w = ar.lobatto(k), ar.eye(k - 1)
        dofs = powers(ar.array([0, 1]))
        if k > 1:
            dofs = np.vstack([dofs, self.edge_w @ powers(self.edge_t)])
        self.edge_trace = powers(self.t) @ ar.solve(dofs, ar.eye(k + 1))
        self.faces: dict[frozenset[int], Face] = {}

    def edge_keys(self, a: int, b: int) -> list[Key]:
        """Name the degrees of freedom inside the edge between two vertices."""
        return [("e", min(a, b), max(a, b), j) for j in range(self.m.k - 1)]

    def edge_dofs(self, at: Function, p: Array, q: Array) -> Array:
        """Return the degrees of freedom of some functions inside the edge from p to q."""
        return self.edge_w @ at(p + self.edge_t[:, None] * (q - p))

    def fan(self, p: Array) -> tuple[Array, Array]:
        """Return points and signed weights for a polygon, from collapsed Gauss rules on a fan of triangles."""
        u, v = (g.ravel() for g in np.meshgrid(self.t, self.t))
        w = np.outer(self.w, self.w).ravel() * u
        points, weights = [], []
        for a, b in zip(p[1:-1] - p[0], p[2:] - p[0]):
            points.append(p[0] + np.outer(u * (1 - v), a) + np.outer(u * v, b))
            weights.append(w * (a[0] * b[1] - a[1] * b[0]))
        return np.vstack(points), np.concatenate(weights)

    def polygon(self, loop: list[int], p: Array) -> tuple[list[Key], Element]:
        """Return the keys on a polygon's boundary, and its element. Each edge starts at its lower-numbered vertex."""
        ar, k, n = self.ar, self.m.k, len(loop)
        keys: list[Key]
        keys, facets, edges = [("v", v) for v in loop], [], []
        for i in range(n):
            j = (i + 1) % n
            d = p[j] - p[i]
            length = ar.norm(d)
            lo, hi = (i, j) if loop[i] < loop[j] else (j, i)
            edges.append((p[lo], p[hi]))
            keys += self.edge_keys(loop[i], loop[j])
            trace = ar.zeros(len(self.t), n * k)
            trace[:, [lo, hi] + list(range(n + i * (k - 1), n + (i + 1) * (k - 1)))] = self.edge_trace
            facets.append(
                (p[lo] + self.t[:, None] * (p[hi] - p[lo]), self.w * length, np.array([d[1], -d[0]]) / length, trace)
            )
        dofs = lambda at: np.vstack([at(p)] + [self.edge_dofs(at, a, b) for a, b in edges if k > 1])
        return keys, Element(ar, self.m, p, *self.fan(p), dofs, facets)

    def face(self, loop: list[int]) -> Face:
        """Return what the two cells of a face need to know of it.

        The face's first axis runs from its lowest-numbered vertex to the lower-numbered of that vertex's neighbours.
        """
        name = frozenset(loop)
        if name not in self.faces:
            i = loop.index(min(loop))
            loop = loop[i:] + loop[:i]
            if loop[-1] < loop[1]:
                loop = loop[:1] + loop[:0:-1]
            p = self.x[loop] - self.x[loop[0]]
            normal = self.area_normal(loop)
            e1 = p[1] / self.ar.norm(p[1])
            frame = np.array([e1, cross(normal, e1)])
            keys, el = self.polygon(loop, p @ frame.T)
            n2 = len(exponents(2, self.m.k - 2))
            q, w = self.fan(p @ frame.T)
            own: list[Key] = [("f", name, j) for j in range(n2)]
            self.faces[name] = (
                keys + own,
                own,
                self.x[loop[0]] + q @ frame,
                w,
                el.at(q) @ el.zero,
                el.moment_basis @ (el.at(q).T * w)[:n2] / el.measure,
                el.at(q)[:, : el.n1],
            )
        return self.faces[name]

    def area_normal(self, loop: list[int]) -> Array:
        """Return the unit normal from whose side a face's loop runs counter-clockwise."""
        p = self.x[loop] - self.x[loop[0]]
        n: Any = sum(cross(a, b) for a, b in zip(p[1:-1], p[2:]))
        return n / self.ar.norm(n)

    def polyhedron(self, loops: list[list[int]]) -> tuple[list[Key], Element]:
        """Return the keys on a polyhedron's boundary, and its element. Its rule is a sum over signed cones."""
        k = self.m.k
        verts = sorted({v for f in loops for v in f})
        edges = sorted({tuple(sorted(e)) for f in loops for e in zip(f, f[1:] + f[:1])})
        faces = [self.face(f) for f in loops]
        keys: list[Key] = [("v", v) for v in verts] + [key for e in edges for key in self.edge_keys(*e)]
        keys += [key for f in faces for key in f[1]]
        index = {key: i for i, key in enumerate(keys)}
        apex, facets, points, weights = self.x[verts[0]], [], [], []
        for loop, (face_keys, _, x, w, values, *_) in zip(loops, faces):
            normal = self.area_normal(loop)
            trace = self.ar.zeros(len(x), len(keys))
            trace[:, [index[key] for key in face_keys]] = values
            facets.append((x, w, normal, trace))
            if verts[0] not in loop:
                for t, wt in zip(self.t, self.w):
                    points.append(apex + (x - apex) * t)
                    weights.append(w * (wt * t * t * (normal @ (x[0] - apex))))
        dofs = lambda at: np.vstack(
            [at(self.x[verts])]
            + (
                []
                if k == 1
                else [self.edge_dofs(at, self.x[a], self.x[b]) for a, b in edges] + [f[5] @ at(f[2]) for f in faces]
            )
        )
        return keys, Element(self.ar, self.m, self.x[verts], np.vstack(points), np.concatenate(weights), dofs, facets)

    def dirichlet(self) -> set[Key]:
        """Return the keys on the facets that belong to only one cell."""
        count: dict[frozenset[int], list[list[int]]] = {}
        for c in self.cells:
            for f in zip(c, c[1:] + c[:1]) if self.dim == 2 else c:
                count.setdefault(frozenset(f), []).append(list(f))
        fixed: set[Key] = set()
        for f, *others in count.values():
            if not others:
                fixed |= {("v", v) for v in f}
                fixed |= set(self.edge_keys(*f) if self.dim == 2 else self.face(f)[0])
        return fixed

    def assemble(self, boundary: str = "dirichlet", kappa: Optional[Callable[[Array], Any]] = None) -> Pencil:
        """Assemble the stiffness and mass matrices. kappa maps the centre of a cell to its diffusion."""
        fixed = self.dirichlet() if boundary == "dirichlet" else set()
        number: dict[Key, int]
        number, rows, cols, av, bv = {}, [], [], [], []
        for c, cell in enumerate(self.cells):
            keys, el = self.polygon(cell, self.x[cell]) if self.dim == 2 else self.polyhedron(cell)
            keys = keys + [("c", c, j) for j in range(len(el.D) - len(keys))]
            a, b = el.matrices(1 if kappa is None else kappa(el.centre))
            free = [i for i, key in enumerate(keys) if key not in fixed]
            g = np.array([number.setdefault(keys[i], len(number)) for i in free], dtype=int)
            rows.append(np.repeat(g, len(g)))
            cols.append(np.tile(g, len(g)))
            av.append(a[np.ix_(free, free)].ravel())
            bv.append(b[np.ix_(free, free)].ravel())
        return len(number), np.concatenate(rows), np.concatenate(cols), np.concatenate(av), np.concatenate(bv)


def cross(a: Array, b: Array) -> Array:
    """Return the cross product."""
    return np.array([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])


def eigenvalues(
    vertices: list[list[Scalar]],
    cells: list[Cell],
    m: Method,
    count: int = 6,
    boundary: str = "dirichlet",
    kappa: Optional[Callable[[Array], Any]] = None,
) -> Values:
    """Return the lowest eigenvalues of -div(kappa grad u) = lambda u in the conforming space."""
    space = Space(vertices, cells, m)
    return lowest(space.ar, count, *space.assemble(boundary, kappa))


def lowest(
    ar: Arithmetic, count: int, n: int, rows: Array, cols: Array, av: Array, bv: Array, shift: float = 1, spare: int = 6
) -> Values:
    """Return the lowest eigenvalues of a pencil (A, B), for which A + shift B must be positive definite.

    They are computed in float64, with some spare ones, and then refined if the arithmetic has more digits.
    """
    A, B = (sp.csc_matrix((v.astype(float), (rows, cols)), (n, n)) for v in (av, bv))
    A, B = (A + A.T) / 2, (B + B.T) / 2
    block = min(n, count + spare)
    if n <= 2500:
        mu, X = sla.eigh(B.toarray(), (A + shift * B).toarray())
        values, X = 1 / mu[::-1][:block] - shift, X[:, ::-1][:, :block]
    else:
        values, X = spla.eigsh(A, block, B, sigma=-shift, tol=0)
    order = np.argsort(values)
    values, X = values[order], X[:, order]
    if not ar.big:
        return values[:count]
    return polish(ar, A, B, rows, cols, av, bv, values, X)[:count]


def polish(
    ar: Arithmetic, A: Any, B: Any, rows: Array, cols: Array, av: Array, bv: Array, values: Array, X: Array
) -> list[Scalar]:
    """Refine the eigenvectors X by Newton's method, and return their Ritz values.

    The residuals and the Rayleigh-Ritz steps use mpmath. The corrections use the sparse float64 matrices A and B.
    """
    n, p = X.shape
    X = ar.array(X)

    def times(v: Array, X: Array) -> Array:
        """Multiply X by the sparse matrix with the entries v."""
        out = ar.zeros(n, p)
        np.add.at(out, rows, v[:, None] * X[cols])
        return out

    for _ in range(2 + mp.mp.dps // 16):
        AX, BX = times(av, X), times(bv, X)
        L = mp.cholesky(symmetric(X.T @ BX)) ** -1
        lam, Q = mp.eigsy(symmetric(np.array((L * symmetric(X.T @ AX) * L.T).tolist())))
        Q = np.array((L.T * Q).tolist())
        X, AX, BX = X @ Q, AX @ Q, BX @ Q
        border = sp.csc_matrix(BX.astype(float))
        for j in range(p):
            K = sp.bmat([[A - float(lam[j]) * B, border], [border.T, None]], format="csc")
            r = np.concatenate([(AX[:, j] - BX[:, j] * lam[j]).astype(float), np.zeros(p)])
            X[:, j] -= ar.array(spla.spsolve(K, r)[:n])
    return list(lam)


def symmetric(a: Array) -> Any:
    """Return the symmetric part as an mpmath matrix."""
    return mp.matrix(((a + a.T) / 2).tolist())
