"""``python DIR certificate.json`` prints what is proved and exits 0, or says why not: exit 1."""

import sys
from importlib import import_module
from pathlib import Path
from types import ModuleType

if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("Usage: python DIR certificate.json")
    # Whatever this folder is called, its modules form a package.
    sys.modules["checker"] = ModuleType("checker")
    sys.modules["checker"].__path__ = [str(Path(__file__).parent)]
    steps, proof = import_module("checker._steps"), import_module("checker._proof")
    sys.set_int_max_str_digits(0)
    try:
        print(proof.check_certificate(Path(sys.argv[1]).read_bytes(), steps.Guard()))
    except (steps.Rejected, steps.Unreadable, OSError) as error:
        sys.exit(f"Not verified: {error}")
