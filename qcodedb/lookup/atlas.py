"""The charts of one class of codes: one for each family, and one for all of them together.

A chart goes up to one of a few lengths, and takes in longer codes that can be punctured into it.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache, partial
from typing import Any

from ..interface.offers import Family
from ..interface.rules import Rule
from ..model.classes import CodeClass
from ..model.codes import Code, Progress
from ..model.errors import VerificationError
from ..model.limits import MAX_FIELD
from .charts import Chart
from .families import well_formed
from .frontier import Preference, steps_of
from .origins import Origin, Seed, by_rule, from_listing
from .rules import EXPAND, further, scaled
from .sources import Lengths, Sources

TIERS = (16, 32, 64, 96, 128, 192, 256, 300)
CLOSED_UP_TO = TIERS[-1]
Label = tuple[bool, str]
"""Whether a chart is of what comes with qcodedb, and its family."""
JOINT: Label = False, ""


def tier_of(n: int) -> int:
    return next(longest for longest in TIERS if n <= longest)


def lengths_for(longest: int, family: Family) -> range:
    """By Singleton's inequality, no code of more than twice the length can be punctured to it. A
    family with codes at most lengths is asked for fewer, as its nearer codes are the better."""
    return range(1, (2 * longest if family.sparse else min(2 * longest, longest * 9 // 8 + 8)) + 1)


def degrees(q: int, n: int) -> Iterator[int]:
    """Each m > 1 for which the codes over GF(q^m) are worth expanding to length n.

    Once a field is as large as the length, its codes are MDS, and a larger one cannot gain.
    """
    m = 2
    while q**m <= MAX_FIELD and q ** (m - 1) * (m - 1) < n:
        yield m
        m += 1


class Atlas:
    """`light(q, longest)` gives the seeds of a class with a weight limit."""

    def __init__(
        self,
        sources: Sources,
        within: CodeClass,
        rules: Mapping[str, Rule],
        order: Preference,
        original: Callable[[Code], Code],
        light: Callable[[int, int], Mapping[str, list[Seed]]],
        say: Progress,
    ) -> None:
        self.sources, self.within, self.order = sources, within, order
        self._rules, self._original, self.light, self.say = rules, original, light, say
        self.shortens = within.max_weight is None
        offered = (name for name, rule in rules.items() if rule.propose or rule.sketch)
        self.has_users_rules = not all(map(partial(sources.registry.is_bundled, "rule"), offered))
        self.families, self.joint = cache(self._families), cache(self._joint)
        self._growing: dict[tuple[int, int], Chart] = {}
        self.key, self._asked = cache(self._key_of), cache(self._codes_of)

    def make(self, origin: Origin) -> Code:
        match origin:
            case ("listed", *_):
                return from_listing(origin, self._original)
            case ("asked", family, n, k, d, q, pure):
                if equal := self._asked(family, q, n).get((k, d, pure)):
                    return min(equal, key=self.order) if equal[1:] else equal[0]
                raise VerificationError(f"family '{family}' no longer has its [[{n},{k},{d}]]_{q}")
            case ("best", label, q, longest, n, d, pure):
                return self.chart(label, q, longest).code(n, d, pure)
            case ("rule", "lengthen" | "puncture" as name, number, parent):
                return further(self._rules[name], self.make(parent), number)
            case ("rule", "expand" | "repeat" as name, number, parent):
                return scaled(self._rules[name], self.make(parent), number)
            case ("rule", name, number, *parents):
                return self._rules[name].apply([*map(self.make, parents)], number)
        assert isinstance(origin, Code)
        return origin

    def _codes_of(self, name: str, q: int, n: int) -> dict[tuple[int, int, bool], list[Code]]:
        codes: dict[tuple[int, int, bool], list[Code]] = {}
        for code in filter(self.within.admits, self.sources.again(name, q, n)):
            codes.setdefault((code.k, code.d, code.pure), []).append(code)
        return codes

    def chart(self, label: Label, q: int, longest: int) -> Chart:
        if label == JOINT:
            return self._growing.get((q, longest)) or self.joint(q, longest)
        return self.families(q, longest, label[0])[label]

    def larger_fields(self, q: int, longest: int) -> dict[int, int]:
        """For each degree, the longest codes that are expanded: to an eighth past this length.
        Short codes over a few more fields are there for the rules to concatenate. A field as large
        as the length has MDS codes, and needs neither."""
        if q >= longest:
            return {}
        lengths = {m: longest // (m + 3) + 1 for m in range(2, 7) if q**m <= MAX_FIELD}
        lengths |= {m: 9 * longest // (8 * m) + 1 for m in degrees(q, longest)}
        return {m: n for m, n in lengths.items() if self.shortens and n > 2}

    def _questions(self, q: int, longest: int) -> Iterator[tuple[int, Lengths]]:
        yield q, partial(lengths_for, longest)
        for m, length in self.larger_fields(q, longest).items():
            yield from self._questions(q**m, length)

    def _key_of(self, q: int, longest: int, bundled: bool) -> tuple[object, ...]:
        return self.sources.key(bundled, self._questions(q, longest)), bundled, *self.within

    def _chart(self, longest: int, packed: Any = None, parts: Sequence[Chart] = ()) -> Chart:
        return Chart(longest, self.shortens, self.make, self.order, parts, packed)

    def _expanded(self, label: Label, q: int, longest: int) -> Iterator[Seed]:
        for m, length in self.larger_fields(q, longest).items():
            if label != JOINT and label not in self.families(q**m, length, label[0]):
                continue
            closure = self.chart(label, q**m, length).closure
            shorter: set[tuple[int, int]] = set()
            for n in range(1, length + 1):
                pure_steps = steps_of(closure.dimensions(n, pure=True))
                every = set(steps_of(closure.dimensions(n)))
                # A code that is only lengthened here is lengthened after its expansion too.
                others, shorter = every.difference(pure_steps, shorter), every
                for pure, steps in ((True, pure_steps), (False, others)):
                    for k, d in steps:
                        parent = "best", label, q**m, length, n, d, pure
                        yield m * n, m * k, d, pure, ("rule", EXPAND.name, m, parent)

    def _seeds(self, q: int, longest: int, bundled: bool) -> dict[str, list[Iterable[Seed]]]:
        if not self.shortens:
            light = {} if bundled else self.light(q, longest)
            return {name: [own] for name, own in light.items()}
        sources, within = self.sources, self.within
        seeds: dict[str, list[Iterable[Seed]]] = {
            family.name: [sources.of_family(family, q, lengths_for(longest, family), within)]
            for family in sources.families(bundled)
        }
        listed = sources.library.needed(q, 2 * longest, bundled)
        for name, own in sources.of_catalogs(listed, within, trusted=bundled).items():
            seeds.setdefault(name, []).append(own)
        for m, length in self.larger_fields(q, longest).items():
            seeds |= {name: seeds.get(name, []) for _, name in self.families(q**m, length, bundled)}
        return seeds

    def _families(self, q: int, longest: int, bundled: bool) -> dict[Label, Chart]:
        def compute() -> dict[str, Any]:
            packed, seeds = {}, self._seeds(q, longest, bundled)
            for done, (name, groups) in enumerate(seeds.items()):
                self.say(f"GF({q}), up to n = {longest}: the {name} codes", done / len(seeds))
                chart = self._chart(longest)
                for group in (*groups, self._expanded((bundled, name), q, longest)):
                    chart.offer(group)
                if chart.closure.close():
                    packed[name] = chart.packed(partial(self.sources.as_origin, name))
            return packed

        stored = self.sources.remember(q, longest, self.key(q, longest, bundled), compute)
        return {(bundled, name): self._chart(longest, packed) for name, packed in stored.items()}

    def every_family(self, q: int, longest: int) -> dict[Label, Chart]:
        return self.families(q, longest, True) | self.families(q, longest, False)

    def _joint(self, q: int, longest: int) -> Chart:
        parts = [*self.every_family(q, longest).values()]
        rules = [
            rule
            for rule in self._rules.values()
            if rule.propose or (rule.sketch and self.shortens and rule.keeps_css >= self.within.css)
        ]

        def compute() -> Chart:
            self._growing[q, longest] = chart = self._chart(longest, parts=parts)
            for part in parts:
                chart.closure.take_in(part.closure)
            chart.offer(self._expanded(JOINT, q, longest))
            known = _Known(self, chart, q)
            while chart.closure.close():
                for rule in rules:
                    self.say(f"GF({q}), up to n = {longest}: the {rule.name} codes", None)
                    seeds = partial(known.seeds_of, rule)
                    chart.offer(self.sources.screen.guarded("rule", rule.name, seeds))
            return self._growing.pop((q, longest))

        if self.has_users_rules:
            return compute()  # what a user's rule will answer is known only by asking it
        key = "all", self.key(q, longest, False)
        packed = self.sources.remember(q, longest, key, lambda: compute().packed())
        return self._chart(longest, packed, parts)


class _Known:
    """What a rule is shown of the chart that it adds to."""

    def __init__(self, atlas: Atlas, chart: Chart, q: int) -> None:
        self.q, self.longest, self.lacks = q, chart.closure.longest, chart.closure.lacks
        self._atlas, self._lengths = atlas, {1: self.longest} | atlas.larger_fields(q, self.longest)

    def _chart(self, n: int, degree: int) -> Chart | None:
        if not 1 <= n <= self._lengths.get(degree, 0):
            return None
        return self._atlas.chart(JOINT, self.q**degree, self._lengths[degree])

    def codes(self, n: int, *, pure: bool = False, degree: int = 1) -> Sequence[Code]:
        if degree not in self._lengths and self.q**degree <= MAX_FIELD and n <= self.longest:
            chart: Chart | None = self._atlas.joint(self.q**degree, tier_of(n)) if n > 0 else None
        else:
            chart = self._chart(n, degree)
        return () if chart is None else chart.frontier(n).pure if pure else chart.frontier(n).codes

    def dimensions(self, n: int, *, pure: bool = False, degree: int = 1) -> Sequence[int]:
        chart = self._chart(n, degree)
        return chart.closure.dimensions(n, pure=pure) if chart else ()

    def seeds_of(self, rule: Rule) -> list[Seed]:
        """All are found before any is taken in, so that the rule sees a closed chart."""
        seeds: dict[tuple[int, int, bool], Seed] = {}
        for seed in self._sketched(rule) if rule.sketch else self._proposed(rule):
            n, k, d, pure, _ = seed
            if (n, d, pure) not in seeds or k > seeds[n, d, pure][1]:
                seeds[n, d, pure] = seed
        return [*seeds.values()]

    def _sketched(self, rule: Rule) -> Iterator[Seed]:
        assert rule.sketch
        q, lengths = self.q, self._lengths
        for n, k, d, pure, number, cells in rule.sketch(self):
            if self.lacks(n, k, d, pure=pure):
                parents = (("best", JOINT, q**m, lengths[m], *cell) for *cell, m in cells)
                yield n, k, d, pure, by_rule(rule.name, number, *parents)

    def _proposed(self, rule: Rule) -> Iterator[Seed]:
        assert rule.propose
        codes = (rule.apply(parents, number) for parents, number in rule.propose(self))
        for code in well_formed(codes, self.q, range(2 * self.longest + 1)):
            n, k, d, pure = code.n, code.k, code.d, bool(code.pure) or code.k == 0
            is_gain = self._atlas.within.admits(code) and self.lacks(n, k, d, pure=pure)
            if is_gain and self._atlas.sources.screen.admit(code):
                yield n, k, d, pure, code
