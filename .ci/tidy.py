"""Runs clang-tidy on every source file, joined into one unit for each CMake target.

Nearly all of clang-tidy's time goes to library headers, which are then read once a target.
"""

import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = (ROOT / "build").resolve()
SOURCE_FOLDERS = ("app", "core", "ui", "tests")


@dataclass
class Unit:
    target: str
    flags: list[str]
    sources: list[Path] = field(default_factory=list)


def unit_of(description: Path) -> Unit:
    """From what lint_units.cmake wrote."""
    folder, *lists = description.read_text().split("\n")[:4]
    sources, includes, definitions = ([item for item in line.split(";") if item] for line in lists)
    flags = ["-std=c++20", "-fPIC"] + [f"-D{definition}" for definition in definitions]
    for path in includes:
        if path != "/usr/include":
            flags += ["-I" if Path(path) == ROOT else "-isystem", path]
    paths = [Path(folder, source).resolve() for source in sources]
    own = [path for path in paths if path.suffix == ".cpp" and not path.is_relative_to(BUILD)]
    return Unit(description.stem, flags, own)


def find_units() -> list[Unit]:
    described = [unit_of(path) for path in sorted((BUILD / "lint").glob("*.txt"))]
    claimed: set[Path] = set()
    # The libraries come first, since some tests compile their files again.
    described.sort(key=lambda unit: any(p.is_relative_to(ROOT / "tests") for p in unit.sources))
    for unit in described:
        unit.sources = [source for source in unit.sources if source not in claimed]
        claimed.update(unit.sources)
    everything = {path for folder in SOURCE_FOLDERS for path in (ROOT / folder).rglob("*.cpp")}
    if unbuilt := everything - claimed:
        sys.exit(f"no target compiles {', '.join(map(str, sorted(unbuilt)))}")
    return sorted((unit for unit in described if unit.sources), key=lambda unit: -len(unit.sources))


def passes(unit: Unit) -> bool:
    joined = BUILD / "lint" / f"{unit.target}.cxx"
    joined.parent.mkdir(exist_ok=True)
    joined.write_text("".join(f'#include "{source}"\n' for source in unit.sources))
    start = time.monotonic()
    # Every vector target compiles the same text, so one is enough.
    result = subprocess.run(
        ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", joined, "--"]
        + unit.flags
        + ["-DHWY_COMPILE_ONLY_STATIC"],
        capture_output=True,
        text=True,
        check=False,
    )
    verdict = "clean" if result.returncode == 0 else f"FAILED\n{result.stdout}{result.stderr}"
    seconds = time.monotonic() - start
    print(f"{unit.target} ({len(unit.sources)} files, {seconds:.0f} s): {verdict}", flush=True)
    return result.returncode == 0


def main() -> int:
    wanted = sys.argv[1] if len(sys.argv) > 1 else ""
    units = [unit for unit in find_units() if wanted in unit.target]
    if not units:
        sys.exit(f"no target's name contains {wanted!r}")
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        return 0 if all(list(pool.map(passes, units))) else 1


if __name__ == "__main__":
    sys.exit(main())
