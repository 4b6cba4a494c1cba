"""``python -m menages_sym`` is the ``menages`` command."""

from menages_sym.cli import main

if __name__ == "__main__":
    main()
