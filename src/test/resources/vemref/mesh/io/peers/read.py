"""Prints what VTK, meshio and SciPy find in a mesh file: a line of points, cells and the sum of the regions for each."""
import sys

import meshio
import numpy as np
import scipy.io
import vtk
from vtk.util.numpy_support import vtk_to_numpy

name = sys.argv[1]
if name.endswith(".mat"):
    found = scipy.io.loadmat(name)
    suffix = "3" if "node3" in found else ""
    print(len(found["node" + suffix]), len(found["elem" + suffix]), int(found["region"].sum()))
else:
    mesh = meshio.read(name)
    regions = sum(int(block.sum()) for block in mesh.cell_data.get("region", []))
    print(len(mesh.points), sum(len(block) for block in mesh.cells), regions)
if name == "solids.vtu":
    for block, regions in zip(mesh.cells, mesh.cell_data["region"], strict=True):
        general = block.type.startswith("polyhedron")
        assert [len(set(np.hstack(cell) if general else cell)) for cell in block.data] == list(regions)
    print("by size:", *sorted({block.type.rstrip("0123456789") for block in mesh.cells}))
if name.endswith(".vtu"):
    reader = vtk.vtkXMLUnstructuredGridReader()
    reader.SetFileName(name)
    sizes = vtk.vtkCellSizeFilter()
    sizes.SetInputConnection(reader.GetOutputPort())
    sizes.Update()
    grid = sizes.GetOutput()
    total = {key: vtk_to_numpy(grid.GetCellData().GetArray(key)).sum() for key in ("region", "Area", "Volume")}
    print(grid.GetNumberOfPoints(), grid.GetNumberOfCells(), total["region"], f"{total['Area'] + total['Volume']:.6f}")
