"""Writes a Delaunay mesh of the unit square in which no two triangles are alike, in Gmsh's format and FreeFem++'s.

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
    nodes, elements = len(coordinates), len(edges) + len(triangles)
    gmsh.write(f"$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n1 {nodes} 1 {nodes}\n2 1 0 {nodes}\n")
    gmsh.writelines(f"{i + 1}\n" for i in range(nodes))
    gmsh.writelines(f"{point} 0\n" for point in coordinates)
    gmsh.write(f"$EndNodes\n$Elements\n2 {elements} 1 {elements}\n1 1 1 {len(edges)}\n")
    gmsh.writelines(f"{i} {edge}\n" for i, edge in enumerate(edges, 1))
    gmsh.write(f"2 1 2 {len(triangles)}\n")
    gmsh.writelines(f"{i} {triangle}\n" for i, triangle in enumerate(triangles, len(edges) + 1))
    gmsh.write("$EndElements\n")

with open(sys.argv[3], "w") as freefem:
    freefem.write(f"{len(coordinates)} {len(triangles)} {len(edges)}\n")
    freefem.writelines(f"{point} {0 if inside else 1}\n" for point, inside in zip(coordinates, inner[:, 0]))
    freefem.writelines(f"{triangle} 1\n" for triangle in triangles)
    freefem.writelines(f"{edge} 1\n" for edge in edges)
