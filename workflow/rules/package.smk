# Make sure that `import lotsizing` gives the code that belongs to this workflow. This check cannot
# be part of the package, which may be the wrong one.

import os
import sys
from importlib import metadata
from importlib.util import find_spec

# Without an installation the rules can still be read, as the workflow catalogue does, but not run.
INSTALLED = any(metadata.distributions(name="lotsizing"))
HOW_TO_INSTALL = (
    f"In {ROOT}, `make reproduce` makes or repairs the environment .venv and runs the study in it. "
    "For an environment of your own, run `python -m pip install --editable .` there."
)


def stop(cause):
    print(f"Error: {cause}", file=sys.stderr)
    sys.exit(2)


def code_in(package):
    files = (file.relative_to(package) for file in package.rglob("*.py"))
    return {file: (package / file).read_bytes() for file in files if "_study" not in file.parts}


def use_own_package():
    spec = find_spec("lotsizing")
    found = Path(spec.origin).resolve().parent if spec and spec.origin else None
    own = ROOT.parent if ROOT.name == "_study" else Path(ROOT, "src/lotsizing").resolve()
    if found == own:
        return
    if not own.is_dir():
        stop(f"this workflow needs the whole repository, and {own} is missing.")
    if found and code_in(found) != code_in(own):
        stop(
            f"the workflow and the package do not belong together: {sys.executable} imports "
            f"lotsizing from {found}, which differs from {own}.\n{HOW_TO_INSTALL}"
        )
    # Even an equal copy would read its own scripts and data. The variable is for the jobs.
    sys.path.insert(0, str(own.parent))
    paths = filter(None, [str(own.parent), os.environ.get("PYTHONPATH")])
    os.environ.update(PYTHONPATH=os.pathsep.join(paths))


use_own_package()
