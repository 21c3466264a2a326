"""Has Gmsh, VTK, meshio and SciPy write meshes in every variant they know, into the current folder.

A file's name is DIMENSION-CELLS-MEASURE-REGIONS-description. The counts are the writer's own; the measures are those of
the boxes that are meshed.
"""
import itertools
import pathlib
import subprocess

import meshio
import numpy as np
import scipy.io
import scipy.sparse
import vtk

PLATE = """
Point(1) = {0,0,0,.5}; Point(2) = {1,0,0,.5}; Point(3) = {2,0,0,.5};
Point(4) = {2,1,0,.5}; Point(5) = {1,1,0,.5}; Point(6) = {0,1,0,.5};
Line(1) = {1,2}; Line(2) = {2,3}; Line(3) = {3,4}; Line(4) = {4,5}; Line(5) = {5,6}; Line(6) = {6,1}; Line(7) = {2,5};
Curve Loop(1) = {1,7,5,6}; Plane Surface(1) = {1}; Curve Loop(2) = {2,3,4,-7}; Plane Surface(2) = {2};
Recombine Surface{2};
"""
MODELS = {
    2: PLATE + """Physical Surface("left", 4) = {1}; Physical Surface("right side", 9) = {2};
        Physical Curve("inlet", 11) = {-6}; Physical Curve("ends", 12) = {3,6}; Physical Point(1) = {1};""",
    3: PLATE + """a[] = Extrude{0,0,1}{Surface{1}; Layers{2}; Recombine;};
        b[] = Extrude{0,0,1}{Surface{2}; Layers{2}; Recombine;};
        Physical Volume("left", 4) = {a[1]}; Physical Volume("right side", 9) = {b[1]};
        Physical Surface("inlet", 11) = {a[5]};""",
}


def gmsh(dimension, out, *options):
    subprocess.run(["gmsh", "model.geo", f"-{dimension}", "-v", "1", "-o", out, *options], check=True)


def gmsh_files():
    for dimension, model in MODELS.items():
        pathlib.Path("model.geo").write_text(model + "\n")
        gmsh(dimension, "model.msh")
        mesh = meshio.read("model.msh")
        stem = f"{dimension}-{sum(len(block) for block in mesh.cells if block.dim == dimension)}-2-2"
        for binary in ([], ["-bin"]):
            for version, extra in itertools.product(("msh22", "msh41"), ([], ["-save_parametric"], ["-part", "2"])):
                gmsh(dimension, f"{stem}-gmsh-{version}{''.join(binary + extra)}.msh", "-format", version, *binary, *extra)
            gmsh(dimension, f"{stem}-gmsh{''.join(binary)}.vtk", *binary)
        mesh.cell_sets = {}
        for binary in (False, True):
            for version in ("4.2", "5.1"):
                meshio.vtk.write(f"{stem}-meshio-{version}-{binary}.vtk", mesh, version, binary=binary)
            meshio.gmsh.write(f"{stem}-meshio-{binary}.msh", mesh, "2.2", binary=binary)
        meshio.vtu.write(f"{stem}-meshio-text.vtu", mesh, binary=False)
        for compression, header in itertools.product((None, "zlib", "lzma"), ("UInt32", "UInt64")):
            meshio.vtu.write(f"{stem}-meshio-{compression}-{header}.vtu", mesh, compression=compression, header_type=header)


def decorate(data, regions):
    """Adds the regions among arrays of every kind, which a reader has to pass over."""
    def array(kind, name, components, count, value):
        made = kind()
        made.SetName(name)
        made.SetNumberOfComponents(components)
        for _ in range(components * count):
            made.InsertNextValue(value)
        return made

    points, cells = data.GetNumberOfPoints(), data.GetNumberOfCells()
    flow = array(vtk.vtkFloatArray, "flow", 3, cells, float("nan"))
    flow.SetComponentName(1, "second one")
    data.GetCellData().SetVectors(flow)
    data.GetCellData().SetScalars(array(vtk.vtkUnsignedCharArray, "colour", 3, cells, 10))
    data.GetCellData().SetGlobalIds(array(vtk.vtkIdTypeArray, "ids", 1, cells, 10))
    data.GetCellData().AddArray(array(vtk.vtkStringArray, "remark", 1, cells, "a # b " * 20))
    data.GetCellData().AddArray(array(vtk.vtkBitArray, "bits", 1, cells, 1))
    data.GetCellData().AddArray(array(vtk.vtkLongArray, "long", 2, cells, 10))
    region = array(vtk.vtkShortArray, "region", 1, 0, 0)
    for value in regions:
        region.InsertNextValue(value)
    data.GetCellData().AddArray(region)
    data.GetPointData().SetScalars(array(vtk.vtkDoubleArray, "u h", 1, points, 0.5))
    data.GetPointData().SetTensors(array(vtk.vtkDoubleArray, "stress", 9, points, 0.5))
    data.GetPointData().SetTCoords(array(vtk.vtkFloatArray, "texture", 2, points, 0.5))
    data.GetFieldData().AddArray(array(vtk.vtkDoubleArray, "TIME", 1, 1, 0.5))
    data.GetPoints().GetData().GetRange(-1)


def lattice(data):
    """The points of [0, 3] x [0, 1] x [0, 1] with whole coordinates, x running fastest, and the last cube's centre."""
    points = vtk.vtkPoints()
    for z, y, x in itertools.product(range(2), range(2), range(4)):
        points.InsertNextPoint(x, y, z)
    points.InsertNextPoint(2.5, 0.5, 0.5)
    data.SetPoints(points)
    return data


def cube_faces(x):
    return [[x + i for i in face] for face in
            ([0, 4, 5, 1], [8, 9, 13, 12], [0, 1, 9, 8], [4, 12, 13, 5], [0, 8, 12, 4], [1, 5, 13, 9])]


def vtk_files():
    grid = lattice(vtk.vtkUnstructuredGrid())
    grid.InsertNextCell(vtk.VTK_VOXEL, 8, [0, 1, 4, 5, 8, 9, 12, 13])
    stream = vtk.vtkIdList()
    for value in [6] + [value for face in cube_faces(1) for value in [4] + face]:
        stream.InsertNextId(value)
    grid.InsertNextCell(vtk.VTK_POLYHEDRON, stream)
    for face in cube_faces(2):
        grid.InsertNextCell(vtk.VTK_PYRAMID, 5, face[::-1] + [16])
    decorate(grid, [1, 2] + 6 * [3])

    poly = lattice(vtk.vtkPolyData())
    poly.AllocateEstimate(4, 6)
    poly.InsertNextCell(vtk.VTK_LINE, 2, [0, 4])
    poly.InsertNextCell(vtk.VTK_QUAD, 4, [0, 1, 5, 4])
    poly.InsertNextCell(vtk.VTK_TRIANGLE_STRIP, 6, [5, 1, 6, 2, 7, 3])
    decorate(poly, [7, 1, 2])

    for stem, data, legacy, xml, extension in (
            ("3-8-3-3", grid, vtk.vtkUnstructuredGridWriter, vtk.vtkXMLUnstructuredGridWriter, "vtu"),
            ("2-5-3-2", poly, vtk.vtkPolyDataWriter, vtk.vtkXMLPolyDataWriter, "vtp")):
        for version, kind in itertools.product((42, 51), ("ASCII", "Binary")):
            save(legacy(), data, f"{stem}-vtk-{version}-{kind}.vtk", FileVersion=version, FileTypeTo=kind)
        modes = (("Ascii", 0), ("Binary", 0), ("Appended", 0), ("Appended", 1))
        for (mode, encoded), packer, header, order in itertools.product(
                modes, ("None", "ZLib", "LZ4", "LZMA"), ("UInt32", "UInt64"), ("LittleEndian", "BigEndian")):
            save(xml(), data, f"{stem}-vtk-{mode}{encoded}-{packer}-{header}-{order}.{extension}", BlockSize=64,
                 DataModeTo=mode, EncodeAppendedData=encoded, CompressorTypeTo=packer, HeaderTypeTo=header, ByteOrderTo=order)


def save(writer, data, name, **settings):
    for key, value in settings.items():
        if key.endswith("To"):
            getattr(writer, f"Set{key}{value}")()
        else:
            getattr(writer, f"Set{key}")(value)
    writer.SetInputData(data)
    writer.SetFileName(name)
    assert writer.Write() == 1


def cell_array(items):
    array = np.empty((len(items), 1), dtype=object)
    for i, item in enumerate(items):
        array[i, 0] = item
    return array


def mat_files():
    node = np.array([[0, 0], [1, 0], [2, 0], [2, 1], [1, 1], [0, 1]], dtype=float)
    loops = [[1, 2, 5, 6], [2, 3, 4], [2, 4, 5]]
    node3 = np.array([[x, y, z] for z, y, x in itertools.product(range(2), range(2), range(4))], dtype=np.float32)
    others = {"A": scipy.sparse.eye(9).tocsc(), "z": 1j, "name": "Ω", "t": np.zeros((2, 2, 2)), "none": [], "on": True}
    contents = {
        "2-3-2-1-cells": {"node": node, "elem": cell_array([np.uint8(loop) for loop in loops])},
        "2-3-2-2-padded": {"node": node, "elem": [loops[0], loops[1] + [np.nan], loops[2] + [0]], "region": [1, 2, 2]},
        "2-3-2-1-struct": {"mesh": {"verts": node, "elems": cell_array([np.int64([loop]).T for loop in loops])}},
        "3-3-3-1-faces": {"node3": node3, "elem3": cell_array([cell_array(np.array(cube_faces(x)) + 1) for x in range(3)])},
        "3-3-3-1-hexahedra": {"node": node3, "elem": [np.array([1, 2, 6, 5, 9, 10, 14, 13]) + x for x in range(3)]},
    }
    for (stem, variables), packed in itertools.product(contents.items(), (False, True)):
        scipy.io.savemat(f"{stem}-scipy-{packed}.mat", {**others, **variables}, do_compression=packed)


gmsh_files()
vtk_files()
mat_files()
