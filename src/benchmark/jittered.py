"""Writes a Delaunay mesh of the unit square in which no two triangles are alike, for Gmsh's readers and for FreeFem++.

    python3 jittered.py N GMSH_FILE FREEFEM_FILE

The points are those of an N x N grid, and each inner one is moved by up to 0.3 of a cell. There are 2 N^2 triangles.
Both files are text, with the same 17 digits.
"""

import sys

import numpy
from scipy.spatial import Delaunay

n = int(sys.argv[1])
grid = numpy.indices((n + 1, n + 1)).reshape(2, -1).T
inner = ((0 < grid) & (grid < n)).all(axis=1, keepdims=True)
points = (grid + inner * numpy.random.default_rng(1).uniform(-0.3, 0.3, grid.shape)) / n
triangulation = Delaunay(points)
coordinates = [f"{x!r} {y!r}" for x, y in points.tolist()]
triangles = [f"{a} {b} {c}" for a, b, c in (triangulation.simplices + 1).tolist()]
edges = [f"{a} {b}" for a, b in (triangulation.convex_hull + 1).tolist()]

with open(sys.argv[2], "w") as gmsh:
    gmsh.write(f"$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{len(coordinates)}\n")
    gmsh.writelines(f"{i} {point} 0\n" for i, point in enumerate(coordinates, 1))
    gmsh.write(f"$EndNodes\n$Elements\n{len(edges) + len(triangles)}\n")
    gmsh.writelines(f"{i} 1 2 1 1 {edge}\n" for i, edge in enumerate(edges, 1))
    gmsh.writelines(f"{i} 2 2 1 1 {triangle}\n" for i, triangle in enumerate(triangles, len(edges) + 1))
    gmsh.write("$EndElements\n")

with open(sys.argv[3], "w") as freefem:
    freefem.write(f"{len(coordinates)} {len(triangles)} {len(edges)}\n")
    freefem.writelines(f"{point} {0 if inside else 1}\n" for point, inside in zip(coordinates, inner[:, 0]))
    freefem.writelines(f"{triangle} 1\n" for triangle in triangles)
    freefem.writelines(f"{edge} 1\n" for edge in edges)
