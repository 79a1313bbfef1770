"""race.py STEPLENS FILE...: times `export` to GLB beside Open CASCADE reading and meshing the same files.

steplens is timed as a whole process that writes its file. Open CASCADE is timed within this one, on all
cores, and writes nothing. They take turns, and each time is the best of ROUNDS, which is 5 by default.
"""

import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.IFSelect import IFSelect_RetDone
from OCP.Message import Message
from OCP.STEPControl import STEPControl_Reader

CHORD_PER_DIAGONAL = 0.001
ANGLE = 0.5


def time_occt(file: Path) -> float:
    start = perf_counter()
    reader = STEPControl_Reader()
    if reader.ReadFile(str(file)) != IFSelect_RetDone or not reader.TransferRoots():
        sys.exit(f"Open CASCADE cannot read {file}")
    shape = reader.OneShape()
    reading = perf_counter() - start

    box = Bnd_Box()
    BRepBndLib.Add_s(shape, box)
    start = perf_counter()
    is_relative, is_parallel = False, True
    BRepMesh_IncrementalMesh(shape, CHORD_PER_DIAGONAL * box.SquareExtent() ** 0.5, is_relative, ANGLE, is_parallel)
    return reading + perf_counter() - start


def time_steplens(steplens: str, file: Path) -> float:
    with TemporaryDirectory() as folder:
        start = perf_counter()
        subprocess.run([steplens, "export", file, "-o", Path(folder, "out.glb")], check=True, stderr=subprocess.DEVNULL)
        return perf_counter() - start


def print_row(name: str, ours: float, theirs: float) -> None:
    print(f"{ours:.3f}\t{theirs:.3f}\t{theirs / ours:.1f}\t{name}", flush=True)


def main() -> None:
    Message.DefaultMessenger_s().ChangePrinters().Clear()
    steplens, *names = sys.argv[1:]
    print("steplens\tOpen CASCADE\tratio\tfile")
    all_ours = all_theirs = 0.0
    for file in map(Path, names):
        rounds = [(time_steplens(steplens, file), time_occt(file)) for _ in range(int(os.environ.get("ROUNDS", "5")))]
        ours, theirs = map(min, zip(*rounds, strict=True))
        print_row(file.name, ours, theirs)
        all_ours, all_theirs = all_ours + ours, all_theirs + theirs
    print_row("all", all_ours, all_theirs)


if __name__ == "__main__":
    main()
