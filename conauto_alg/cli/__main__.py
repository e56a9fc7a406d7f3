"""`python -m conauto_alg.cli`, for where the `conauto` script is not on the path."""

from . import main

if __name__ == "__main__":
    main(prog_name="conauto")
