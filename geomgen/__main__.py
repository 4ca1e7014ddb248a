"""`python -m geomgen`."""

from geomgen.cli import main

if __name__ == "__main__":
    main()
