"""The bivariate bicycle codes of Bravyi and others (2024)."""

import numpy as np


def bicycle(height, width, first, second):
    """Return the checks and the stabilizers for two polynomials, given by their exponents."""

    def matrix(terms):
        shifts = (
            np.kron(
                np.roll(np.eye(height, dtype=int), x, 1), np.roll(np.eye(width, dtype=int), y, 1)
            )
            for x, y in terms
        )
        return sum(shifts) % 2

    A, B = matrix(first), matrix(second)
    return np.hstack([A, B]), np.hstack([B.T, A.T])


def gross(height):
    """Return [[144,12,12]] for the height 12, and [[72,12,6]] for 6."""
    return bicycle(height, 6, [(3, 0), (0, 1), (0, 2)], [(0, 3), (1, 0), (2, 0)])
