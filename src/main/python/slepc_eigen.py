"""Finds the lowest eigenvalues of a pencil that `vem export` wrote, with SLEPc.

    mpirun -n 2 python3 slepc_eigen.py FOLDER COUNT [--time] [PETSc options]

It prints one eigenvalue a line. Debian's python3-slepc4py-real needs PETSC_DIR and SLEPC_DIR set.
"""

import argparse
import json
import os
import sys
import time
from pathlib import Path

parser = argparse.ArgumentParser(description=__doc__.splitlines()[0], allow_abbrev=False)
parser.add_argument("folder", type=Path, help="what vem export --out named")
parser.add_argument("count", type=int, help="how many eigenvalues")
parser.add_argument("--time", action="store_true", help="end with the seconds that factoring and solving took")
arguments, petsc_options = parser.parse_known_args()
if arguments.count < 1:
    parser.error("the count must be at least 1")
if not (arguments.folder / "export.json").is_file():
    parser.error(f"{arguments.folder} holds no complete export")

# Debian keeps the modules under these two folders.
for name in "PETSC_DIR", "SLEPC_DIR":
    if name in os.environ:
        sys.path.append(os.path.join(os.environ[name], "lib", "python3", "dist-packages"))
try:
    import slepc4py

    slepc4py.init(sys.argv[:1] + petsc_options)
    from petsc4py import PETSc
    from slepc4py import SLEPc
except ImportError as error:
    sys.exit(f"{error}. Install slepc4py, and set PETSC_DIR and SLEPC_DIR.")


def load(name):
    matrix = PETSc.Mat().load(PETSc.Viewer().createBinary(str(arguments.folder / name), "r"))
    matrix.setOption(PETSc.Mat.Option.SYMMETRIC, True)
    return matrix


A, B = load("A.petsc"), load("B.petsc")
summary = json.loads((arguments.folder / "export.json").read_text(encoding="utf-8"))
size, zeros = summary["unknowns"], summary["zeroEigenvalues"]
count = min(arguments.count, size)

# Shift and invert factors A - shift B and never B, which may be singular. Where A is singular too, the shift is
# negative and about as large as the first positive eigenvalue, whatever the unit of length.
shift = -A.getDiagonal().sum() / B.getDiagonal().sum() / size if zeros else 0.0

solver = SLEPc.EPS().create()
solver.setOperators(A, B)
solver.setProblemType(SLEPc.EPS.ProblemType.GHEP)
solver.setDimensions(count)
solver.setTolerances(1e-10)
solver.setTarget(shift)
solver.setWhichEigenpairs(SLEPc.EPS.Which.TARGET_MAGNITUDE)
transform = solver.getST()
transform.setType(SLEPc.ST.Type.SINVERT)
transform.getKSP().setType(PETSc.KSP.Type.PREONLY)
factorization = transform.getKSP().getPC()
factorization.setType(PETSc.PC.Type.CHOLESKY)
factorization.setFactorSolverType("cholmod" if PETSc.COMM_WORLD.size == 1 else "mumps")
solver.setFromOptions()

PETSc.COMM_WORLD.barrier()
start = time.perf_counter()
solver.solve()
seconds = time.perf_counter() - start

# The kernel of B gives infinite eigenvalues, which round-off turns into huge ones of either sign.
found = [solver.getEigenvalue(i).real for i in range(solver.getConverged())]
nearest = min((abs(value - shift) for value in found), default=0)
values = sorted(value for value in found if abs(value - shift) < 1e12 * nearest)[:count]
for position, value in enumerate(values):
    PETSc.Sys.Print(0 if position < zeros else repr(value))
if arguments.time:
    PETSc.Sys.Print(f"seconds {seconds:.3f}")
if len(values) < arguments.count:
    sys.exit(f"Only {len(values)} finite eigenvalues were found." if PETSc.COMM_WORLD.rank == 0 else 1)
