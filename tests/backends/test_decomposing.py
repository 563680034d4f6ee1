"""Decompositions in pieces: against constructions, and against an engine's own algorithm."""

import itertools
import math
import random
from concurrent.futures import ThreadPoolExecutor

import pytest
from click.testing import CliRunner
from engines import require
from systems import cyclic

import germkit as gk
from germkit._cli import main
from germkit.backends import _singular
from germkit.backends._decomposing import _engines, _in_pieces, _jobs, _projecting, _simplifying
from germkit.backends._decomposing._blocks import stays_prime
from germkit.backends._decomposing._choices import CHARACTERISTIC_SETS, RIVALS
from germkit.backends._decomposing._engines import Engines
from germkit.backends._decomposing._grading import gradings, is_homogeneous, split_off
from germkit.backends._decomposing._points import split_points
from germkit.backends._decomposing._route import in_pieces

TOWER = "v^2 - u^3 + u*w^8 - 2*u, s^8 + 1, t^2 - s^6 + s^4 - s^2"


@pytest.fixture(autouse=True)
def singular():
    require("singular")


@pytest.fixture
def eager(monkeypatch):
    """Small ideals get the treatment of large ones."""
    monkeypatch.setattr(_engines, "_SMALL_BEZOUT_NUMBER", 0)
    monkeypatch.setattr(_engines, "_TERMS_WORTH_MSOLVE", 30)
    monkeypatch.setattr(_simplifying, "_FEWEST_TERMS_FOR_CHARTS", 0)
    monkeypatch.setattr(_projecting, "_FEWEST_TERMS", 0)
    monkeypatch.setattr(_in_pieces, "_EXACT_SECONDS", math.inf)


@pytest.fixture
def modular(monkeypatch):
    """No exact attempt succeeds unless it has all the time it wants, and no ideal is cut."""
    run = _jobs.Job.run
    monkeypatch.setattr(_in_pieces, "cut", lambda ideal, most: [_in_pieces.Piece(ideal)])
    monkeypatch.setattr(
        _jobs.Job,
        "run",
        lambda job: run(job) if job.patience == math.inf else _jobs.Outcome(None, 0, {}),
    )


def decomposed(ideal, task=gk.ir.MinimalPrimes):
    return in_pieces(task(ideal), None, None)


def union(*components, variables="x, y, z"):
    """An ideal with these minimal primes, and those primes."""
    primes = [gk.Ideal(component, variables).standard_basis() for component in components]
    return math.prod(primes[1:], start=primes[0]), set(primes)


def with_primes(monkeypatch, *primes):
    """The first primes that are drawn."""
    drawn = itertools.chain(primes, iter(lambda fresh=_engines.fresh_prime: fresh(29), 0))
    monkeypatch.setattr(_engines, "fresh_prime", lambda bits: next(drawn))


def random_ideal(chance, characteristic):
    ring = gk.Ring("x, y, z, w", characteristic=characteristic)
    weights = [chance.choice([0, 1, 1, 2, -1]) for _ in range(4)]
    monomials = [m for m in itertools.product(range(3), repeat=4) if sum(m) <= 2]

    def form():
        degree = sum(map(math.prod, zip(chance.choice(monomials), weights, strict=True)))
        level = [
            m for m in monomials if sum(map(math.prod, zip(m, weights, strict=True))) == degree
        ]
        terms = {m: chance.choice([1, -1, 2, -2]) for m in chance.choices(level, k=3)}
        return gk.Polynomial.from_terms(ring, terms)

    return gk.Ideal([form() * form() ** chance.randrange(2) for _ in range(3)], ring)


@pytest.mark.parametrize("characteristic", [0, 32003])
def test_random_ideals_agree_with_the_engine(eager, characteristic):
    chance = random.Random(characteristic)
    for _ in range(20):
        ideal = random_ideal(chance, characteristic)
        result = decomposed(ideal)
        assert result.value == ideal.minimal_primes(backend="singular"), ideal
        assert not result.provenance.probabilistic


def test_random_ideals_agree_modulo_primes(eager, modular):
    chance = random.Random(1)
    for _ in range(10):
        ideal = random_ideal(chance, 0)
        assert decomposed(ideal).value == ideal.minimal_primes(backend="singular"), ideal


@pytest.mark.parametrize("order", ["lex", "ds", "dp(1),ds(2)"])
def test_other_orders(eager, order):
    ideal = gk.Ideal("(x^2 - y*z)*(z - 1), (x*y - z^2)*(z - 1)*y", order=order)
    assert decomposed(ideal).value == ideal.minimal_primes(backend="singular")


def test_the_torus_is_found_from_the_generators():
    ideal = gk.Ideal("x^2*y - z^3, x*w - 1", "x, y, z, w, unused")
    lattice = gradings(ideal)
    assert len(lattice) == 2
    assert all(is_homogeneous(g, weights) for g in ideal for weights in lattice)
    assert split_off(lattice, [0, 1, 0, 0, 0])[0][1] == 1
    assert [tuple(map(abs, w)) for w in gradings(gk.Ideal("x^2 - y^3"))] == [(3, 2)]
    assert gradings(gk.Ideal("x^2 - y^3, x - y")) == []


def test_a_chart_that_meets_each_orbit_twice(eager):
    ideal, primes = union("x^2 - 2*y^3, z^2 - x^2*y^2", "x^2 + y^3, z - x*y")
    assert set(decomposed(ideal).value) == set(ideal.minimal_primes(backend="singular"))
    assert len(decomposed(ideal).value) == len(primes) + 1  # z = xy and z = -xy


def test_components_that_split_modulo_every_prime_or_are_tall(modular):
    ideal, primes = union(
        "x^4 + 1, y", "x - 10^30*y, z - 1/7^20", "x - 3*y, z", "x^2 - 2, y - 1, z - 5"
    )
    result = decomposed(ideal)
    assert set(result.value) == primes
    assert result.provenance.probabilistic
    assert "not that none is missing" in str(result.provenance)


@pytest.mark.parametrize(
    "components",
    [
        ("x, y", "x - 32003*z, y"),  # they merge
        ("x, y", "32003*x - 1, z"),  # one goes to infinity
        ("x, y", "x - 32003, z, y - 32003"),  # one falls into the other
    ],
)
def test_an_unlucky_prime_hides_nothing(modular, monkeypatch, components):
    ideal, primes = union(*components)
    with_primes(monkeypatch, 32003, 32009)
    assert set(decomposed(ideal).value) == primes


def test_an_unlucky_prime_adds_nothing(modular, monkeypatch):
    with_primes(monkeypatch, 32003)
    ideal = gk.Ideal("179*x + 2*y, 19*x + 179*y, z^2 - 1")  # the determinant is 32003
    assert {str(p) for p in decomposed(ideal).value} == {"<z - 1, y, x>", "<z + 1, y, x>"}


def test_a_proof_finds_what_two_unlucky_primes_hide(modular, monkeypatch):
    ideal, primes = union("x, y", "x - 32003*32009*z, y")
    with_primes(monkeypatch, 32003, 32009, 32003, 32009)
    with pytest.raises(gk.backends.FailedCheck, match="not on all zeros"):
        decomposed(ideal)  # an ideal this small is checked modulo a third prime
    with gk.using(proof=True):
        result = decomposed(ideal)
    assert set(result.value) == primes
    assert not result.provenance.probabilistic


@pytest.mark.parametrize(
    ("prime", "stays"),
    [
        ("y^2 - x^3 - 2", True),
        ("x^2 + y^2 + 1", True),
        ("x^2 + y^2", False),
        ("x^2 - 2*y^2", False),
        ("x^4 + y^4", False),
        ("x^2 - 2", False),
    ],
)
def test_which_primes_stay_prime(monkeypatch, prime, stays):
    with_primes(monkeypatch, 32003, 32089)  # -1 and 2 are squares modulo the second only
    basis = gk.Ideal(prime).standard_basis()
    assert {stays_prime(basis, Engines()) for _ in range(2)} == {stays}


def test_independent_blocks_may_split_each_other():
    ideal = gk.Ideal("x^2 - 2*y^2, s^2 - 2*t^2, u^2 + v^2 - 1")
    primes = decomposed(ideal).value
    assert len(primes) == 2
    assert primes == ideal.minimal_primes(backend="singular")


@pytest.mark.parametrize("variables", ["u, v, w, s, t", "s, t, u, v, w"])
def test_a_tower_is_prime_in_either_sequence(variables):
    ideal = gk.Ideal(TOWER, variables)
    basis = ideal.standard_basis()
    assert decomposed(ideal).value == ideal.minimal_primes(timeout=60) == [basis]
    assert ideal.radical(timeout=60) == basis
    assert ideal.primary_decomposition(timeout=60) == [(basis, basis)]


def test_primes_are_no_primary_decomposition_unless_the_ideal_is_radical():
    with pytest.raises(gk.Unsupported, match="not radical"):
        decomposed(gk.Ideal("x^2, x*y"), gk.ir.PrimaryDecomposition)
    assert str(decomposed(gk.Ideal("x^2, x*y"), gk.ir.Radical).value) == "<x>"


@pytest.mark.parametrize("choice", RIVALS)
def test_each_rival_gives_the_canonical_answer(choice):
    require(choice.backend.name)
    ideal, primes = union("x^2 - 2, y - x*z", "x - y^2, z", "y^2 + 1, z - 1, x")
    ask = gk.backends._answer.answer_on
    assert set(choice.answer(gk.ir.MinimalPrimes(ideal), ask).value) == primes
    parts = choice.answer(gk.ir.PrimaryDecomposition(gk.Ideal("x^2*y, x*y^3")), ask).value
    assert sorted(str(part.prime) for part in parts) == ["<x>", "<y, x>", "<y>"]


@pytest.mark.parametrize(
    ("task", "call"), [("minimal_primes", "minAssChar"), ("primary_decomposition", "primdecSY")]
)
def test_characteristic_sets_cannot_lose_a_component(task, call, monkeypatch):
    translate = _singular.singular_job

    def losing(*arguments, **options):
        job = translate(*arguments, **options)
        return job.replace(f"{call}(I)", f"delete({call}(I), size({call}(I)))")

    monkeypatch.setattr(_singular, "singular_job", losing)
    monkeypatch.setattr("germkit.backends._checks._always._FREE_STEPS", 0)
    monkeypatch.setattr("germkit.backends._checks._always._STEPS_PER_SECOND", 0)
    with pytest.raises(gk.backends.FailedCheck):
        gk.compute(task, gk.Ideal("x^2*y, x*y^3"), backend=CHARACTERISTIC_SETS)


@pytest.mark.parametrize("characteristic", [0, 2, 7])
@pytest.mark.parametrize(
    "generators",
    [
        "x^2 - 2, y^2 - 2",  # no variable tells the components apart
        "(x^3 - 2)*(x - 1)^2, y^2 - x*y, z^2 - x",
        "x^2, x*y, y^2",
        "x^2 + x + 1, y^2 + y + 1, z^3 - 5",
    ],
)
def test_points_split_into_reduced_bases(generators, characteristic):
    ideal = gk.Ideal(generators, "x, unused, y, z", characteristic=characteristic)
    for part in split_points(ideal.standard_basis()) or ():
        assert list(part) == list(gk.Ideal(part, ideal.ring).standard_basis(backend="singular"))
    assert decomposed(ideal).value == ideal.minimal_primes(backend="singular")


def test_the_cyclic_5_roots():
    ideal = gk.Ideal(cyclic(5))
    primes = decomposed(ideal).value
    assert primes == ideal.minimal_primes(backend="singular")
    assert sum(prime.quotient_dimension() for prime in primes) == 70


def test_the_commands_take_a_journal(tmp_path):
    journal = tmp_path / "run.journal"
    # No engine ends this one unaided, so the pieces win the race.
    kukles = gk.odes.RealSystem(
        "x' = y", "y' = -x + a1*x^2 + a3*y^2 + a4*x^3 + a5*x^2*y + a6*x*y^2 + a7*y^3"
    )
    words = ["minimal-primes", *map(str, filter(None, kukles.lyapunov_quantities(7)))]
    flags = ["--resume", str(journal), "--workers", "1", "--proof", "--timeout", "120"]
    first = CliRunner().invoke(main, [*words, *flags], catch_exceptions=False)
    assert "<a7, a5>" in first.stdout
    assert '"primes"' in journal.read_text()
    assert CliRunner().invoke(main, [*words, *flags]).stdout == first.stdout
    centres = CliRunner().invoke(main, ["odes", "center", "--full", "2", "-k", "3", *flags])
    assert "Hamiltonian" in centres.stdout
    journal.write_text("my notes\n")
    refused = CliRunner().invoke(main, ["minimal-primes", "x*y", *flags])
    assert (refused.exit_code, journal.read_text()) == (2, "my notes\n")


def test_an_interrupted_run_resumes(modular, monkeypatch, tmp_path):
    ideal, primes = union("x - 10^30*y, z", "x^2 - 3, y")
    journal, run, started = tmp_path / "run.journal", _jobs.Job.run, []

    def counted(job):
        if job.image == interrupt_at:
            raise KeyboardInterrupt
        started.append(job.image)
        return run(job)

    monkeypatch.setattr(_jobs.Job, "run", counted)
    interrupt_at = 2
    with gk.decomposing(journal=journal, workers=1), pytest.raises(KeyboardInterrupt):
        decomposed(ideal)
    assert {0, 1} <= set(started)
    journal.write_text(journal.read_text() + '{"key": "torn')
    interrupt_at, started = -1, []
    with gk.decomposing(journal=journal):
        assert set(decomposed(ideal).value) == primes
        assert 2 in started
        assert not {0, 1} & set(started)
        # Another ideal shares the file, and none of the records.
        other, its_primes = union("x - 2*y, z", "x^2 - 3, y")
        assert set(decomposed(other).value) == its_primes


def test_a_damaged_record_is_computed_again():
    job = _jobs.Job(gk.Ideal("x*y - 1/3"), None)
    record = job.record(job.run())
    assert job.recalled(record).primes == [job.ideal]
    for damaged in (None, [], record | {"primes": [[[[1], "0x1", "0x1"]]]}, {"characteristic": 4}):
        assert job.recalled(damaged) is None


def test_an_executor_gets_the_jobs_and_progress_is_shown(eager, capsys):
    class Counting(ThreadPoolExecutor):
        count = 0

        def submit(self, call):
            self.count += 1
            return super().submit(call)

    ideal, primes = union("x, y", "x - z, y^2 - 2*z^2")
    with Counting(2) as pool, gk.decomposing(executor=pool, progress=True):
        assert set(decomposed(ideal).value) == primes
    assert f"pieces: {pool.count}/{pool.count}" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"workers": 0}, "workers"),
        ({"executor": 3}, "no executor"),
        ({"executor": ThreadPoolExecutor(), "workers": 2}, "one of the two"),
    ],
)
def test_bad_settings(arguments, message):
    with pytest.raises(gk.InputError, match=message), gk.decomposing(**arguments):
        pass


def test_without_engines(singular, eager, no_engines):
    ideal, primes = union("x, y", "x - z, y^2 - 2*z^2")
    result = decomposed(ideal)
    assert set(result.value) == primes
    assert result.provenance.backend == "sympy"
