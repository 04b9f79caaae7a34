"""Runs clang-tidy on every source file, joined into one unit for each CMake target.

Nearly all of clang-tidy's time goes to library headers, which are then read once a target.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
SOURCE_FOLDERS = ("app", "core", "ui", "tests")


@dataclass
class Unit:
    target: str
    flags: list[str]
    sources: list[Path] = field(default_factory=list)


def sources_of(compiled: Path) -> list[Path]:
    """The project's own files behind a compiled one, which may be a unity file or generated."""
    if compiled.parent.name == "Unity":
        included = re.findall(r'#include "(.+)"', compiled.read_text())
        return [source for name in included for source in sources_of(Path(name))]
    return [] if compiled.resolve().is_relative_to(BUILD.resolve()) else [compiled.resolve()]


def parsing_flags(command: str) -> list[str]:
    words = shlex.split(command)
    return [
        word
        for before, word in zip([""] + words, words)
        if word.startswith(("-I", "-D", "-std", "-isystem", "-fPIC")) or before == "-isystem"
    ]


def find_units() -> list[Unit]:
    units: dict[str, Unit] = {}
    claimed: set[Path] = set()
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        target = re.findall(r"CMakeFiles/([^/]+)\.dir/", entry["command"])[0]
        for source in sources_of(Path(entry["file"])):
            if source not in claimed:
                claimed.add(source)
                unit = units.setdefault(target, Unit(target, parsing_flags(entry["command"])))
                unit.sources.append(source)
    everything = {path for folder in SOURCE_FOLDERS for path in (ROOT / folder).rglob("*.cpp")}
    if unbuilt := everything - claimed:
        sys.exit(f"no target compiles {', '.join(map(str, sorted(unbuilt)))}")
    return sorted(units.values(), key=lambda unit: -len(unit.sources))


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
