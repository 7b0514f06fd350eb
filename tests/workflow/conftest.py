import shutil
from pathlib import Path

import pytest

PARTS = ["config", "data", "examples", "figures", "paper", "profiles", "scripts", "src", "workflow"]
FILES = ["Snakefile", "Makefile", "pyproject.toml", "requirements.txt", "README.md", "LICENSE"]


@pytest.fixture(scope="session")
def unpack(root):
    """Lay out the repository as its zip does: a link becomes a file that holds a path."""

    def copy_file(source, target):
        if Path(source).is_symlink():
            return Path(target).write_text(str(Path(source).readlink()))
        return shutil.copy2(source, target)

    def into(folder):
        for part in PARTS:
            shutil.copytree(root / part, folder / part, copy_function=copy_file)
        for name in FILES:
            copy_file(root / name, folder / name)
        return folder

    return into
