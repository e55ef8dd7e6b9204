"""Rains's shortening, at every length that a parent's puncture code allows.

No distance is computed: a word of weight w is the whole proof of a pure [[w, w − rows, d]].
"""

from collections.abc import Iterator

from ..interface.offers import Parent
from ..interface.registry import PLUGIN_FAILURES
from ..lookup.atlas import CLOSED_UP_TO
from ..lookup.engine import Engine
from ..model.errors import describe
from .tasks import Find, Job, outcome_of, shortened

NAME = "shortening"
_LONGEST_PARENT = 1100
_SHORTEST_STORED = 24
_MOST_ALIKE = 3
"""Of a family's codes with the same checks and distance, the longest have the most to give."""


def parents(engine: Engine, q: int, longest: int) -> Iterator[Parent]:
    """What plugins offer as parents, the pure codes of their families, and those with a matrix."""
    for code in engine.library.codes(q, range(1, CLOSED_UP_TO + 1)):
        if code.pure and code.evidence == "verified" and code.n > _SHORTEST_STORED:
            yield Parent(code.id, code.n, code.n - code.k, code.d)
    for name, source in engine.registry.parents.items():
        try:
            offered = [*source.candidates(q, longest)]
        except PLUGIN_FAILURES as error:
            engine.registry.blame(
                "parents", name, f"are left out, as they failed: {describe(error)}"
            )
        else:
            yield from (parent._replace(label=f"{name}:{parent.label}") for parent in offered)
    families = {name: family for name, family in engine.registry.families.items() if family.build}
    near = range(1, min(CLOSED_UP_TO, 3 * longest + q * q) + 1)
    for name, family in families.items():
        codes = engine.codes(name, q, range(1, _LONGEST_PARENT) if family.sparse else near)
        alike: dict[tuple[int, int], list[Parent]] = {}
        for code in codes:
            if code.pure and code.evidence == "constructed" and code.data is not None:
                parent = Parent(code.id, code.n, code.n - code.k, code.d)
                alike.setdefault((parent.rows, parent.d), []).append(parent)
        for group in alike.values():
            yield from sorted(group, key=lambda parent: parent.n)[-_MOST_ALIKE:]


def run_job(job: Job) -> list[Find] | str:
    """`job.wanted` has the weights, and `job.parents` the rows and d of a parent that has an id."""
    return outcome_of(shortened(job, job.piece, lambda rows, d: job.wanted))
