"""Stabilizer matrices, for plugins that build or search. Needs the `matrices` extra.

A matrix is a numpy array of integers; an element is the integer whose base-p digits are its
coefficients modulo the Conway polynomial. A stabilizer has rows (x_1..x_n, z_1..z_n).
"""

from .compiled import inlined, kernel
from .constructions import (
    construction_x,
    css_stabilizer,
    enlarged_stabilizer,
    hermitian_stabilizer,
    hypergraph_product,
    puncture_code,
    shorten,
)
from .distance.classical import proven_weight
from .distance.words import leading_zeros, popcount
from .fields import Field, Matrix, field
from .propagation import expand
from .sieve import Sieve, Task
from .survey import Survey
from .symplectic import commutators, independent, logical_operators
from .weights import heavy_word

__all__ = [
    "Field",
    "Matrix",
    "Sieve",
    "Survey",
    "Task",
    "commutators",
    "construction_x",
    "css_stabilizer",
    "enlarged_stabilizer",
    "expand",
    "field",
    "heavy_word",
    "hermitian_stabilizer",
    "hypergraph_product",
    "independent",
    "inlined",
    "kernel",
    "leading_zeros",
    "logical_operators",
    "popcount",
    "proven_weight",
    "puncture_code",
    "shorten",
]
