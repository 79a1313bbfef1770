"""Holds built, edited and extracted files against Open CASCADE. `scripts/occt-check` runs it."""

import gzip
import json
import subprocess
import sys
from itertools import pairwise
from math import isclose
from pathlib import Path

from reading import Reading, read

# What is typed, and what must be read.
PROBES: dict[str, tuple[str, str | float]] = {"probe mass": ("2.5 kg", 2.5), "probe text": ("Сталь 45", "Сталь 45")}
NEW_MATERIAL = "Сплав Д16"


def check_built(path: Path) -> list[str]:
    """The expected figures are worked out from the calls in `build.js`."""
    values = {"mass": 0.012, "material": "Сталь 45"}
    reading = read(path, list(values))
    if reading is None:
        return ["it cannot be read"]
    pin = [4 * 4 * 30, 10 + 15, 25.4 + 2, 2, *(0, 0, 1, 10), *(1, 0, 0, 25.4), *(0, 1, 0, 0)]
    leaf = [round(25.4**3, 6), 10 - 25.4, 12.7, 6.35, *(0, -1, 0, 10), *(1, 0, 0, 0), *(0, 0, 1, 0)]
    wanted = [[round(number, 6) for number in solid] for solid in (pin, leaf)]
    faults = [f"solids: {reading.measures()}"] if reading.measures() != wanted else []
    faults += ["a solid is not valid"] if not reading.is_valid() else []
    return faults + ([f"properties: {reading.values}"] if reading.values != values else [])


def check_edited(steplens: str, path: Path, folder: Path) -> list[str] | None:
    """None if there is nothing to compare. Both copies are in one folder, so neither finds an external part."""
    original, edited = folder / "original.stp", folder / "edited.stp"
    original.write_bytes(gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes())
    before = read(original, [])
    report = json.loads(run(steplens, "inspect", path, "--json"))
    if before is None or not report["roots"]:
        return None
    # Open CASCADE keeps properties only on what has a shape, so every definition gets them.
    parts = [f"#{it['instance']}" for product in report["products"] for it in product["definitions"]]
    flags = [f"--set={part}:{name}={typed}" for part in parts for name, (typed, _) in PROBES.items()]
    run(steplens, "edit", original, "--fix", *flags, "-o", edited)
    after = read(edited, list(PROBES))
    if after is None:
        return ["the edited file cannot be read"]
    wanted = {name: value for name, (_, value) in PROBES.items()}
    faults = ["the solids or their placements differ"] if before.measures() != after.measures() else []
    faults += [f"properties: {after.values}"] if after.values != wanted else []
    return faults + check_material(steplens, original, before, parts) + check_extracted(steplens, original)


def check_extracted(steplens: str, original: Path) -> list[str]:
    """The first subassembly, or else the first component, must have the volume that it has in its file."""
    parts = json.loads(run(steplens, "measure", original, "--json"))["parts"]
    components = [it for it in parts if it["level"] > 0 and it["volume"]]
    assemblies = [it for it, after in pairwise(parts) if it in components and after["level"] > it["level"]]
    if not components:
        return []
    part, extracted = (assemblies or components)[0], original.with_name("extracted.stp")
    run(steplens, "extract", original, f"#{part['definition']}", "-o", extracted)
    reading = read(extracted, [])
    volume = sum(solid[0] for solid in reading.measures()) if reading else 0
    print(f"  #{part['definition']} alone has {volume / part['volume']:.4f} of its volume", flush=True)
    return [] if isclose(volume, part["volume"], rel_tol=0.01) else [f"the extract has {volume} mm³"]


def check_material(steplens: str, original: Path, before: Reading, parts: list[str]) -> list[str]:
    """Open CASCADE takes a part's last text for its material, so only those that the bill has too are compared."""
    bill = json.loads(run(steplens, "bom", original, "--json", "--no-measure")) if before.materials else {"rows": []}
    billed = {row["material"] for row in bill["rows"]}
    if billed.isdisjoint(before.materials):
        return []
    edited = original.with_name("edited.stp")
    flags = [f"--set={part}:{it}" for part in parts for it in (f"material={NEW_MATERIAL}", "mass=1.75 kg")]
    run(steplens, "edit", original, *flags, "-o", edited)
    after = read(edited, [])
    materials = after.materials if after else []
    count = sum(name in billed for name in before.materials)
    print(f"  {count} of {len(before.materials)} materials are the bill's", flush=True)
    is_replaced = billed.isdisjoint(materials) and materials.count(NEW_MATERIAL) >= count
    return [] if is_replaced else [f"materials: {materials}"]


def run(*command: str | Path) -> bytes:
    return subprocess.run(command, capture_output=True, check=True).stdout


def main(steplens: str, folder: str, *files: str) -> int:
    outcomes: list[list[str] | None] = []
    for name in ("built.stp", *files):
        is_built = not outcomes
        faults = check_built(Path(folder, name)) if is_built else check_edited(steplens, Path(name), Path(folder))
        verdict = "skipped: Open CASCADE finds no part in the original" if faults is None else "; ".join(faults)
        print(f"{Path(name).name}: {verdict or 'agrees'}", flush=True)
        outcomes.append(faults)
    failed = sum(bool(faults) for faults in outcomes)
    print(f"{outcomes.count([])} agree, {failed} do not, {outcomes.count(None)} skipped")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
