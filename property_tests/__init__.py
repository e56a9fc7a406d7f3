"""Seeded differential tests of `conauto_alg` against the referees of `conauto_oracle`."""
