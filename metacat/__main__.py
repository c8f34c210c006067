"""`python -m metacat`."""

from metacat.cli import main

if __name__ == "__main__":
    main()
