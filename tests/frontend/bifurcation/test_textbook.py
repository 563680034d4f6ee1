import pytest
from bifurcation_checks import folds_on_a_grid
from textbook_equations import TEXTBOOK, special_points

import germkit as gk


@pytest.mark.parametrize("book", TEXTBOOK.values(), ids=TEXTBOOK)
def test_from_the_formula_to_the_gallery(book):
    (point,) = special_points(gk.bifurcation, book)
    assert point == {name: gk.Number(value) for name, value in book.point.items()}
    assert point.dynamical_name == book.word
    state, parameter, *others = book.point
    problem = gk.bifurcation.Problem(book.formula, state, parameter, at=point)
    assert problem.codimension >= len(others)
    gallery = point.unfolding.persistent_diagrams()
    assert len(gallery) == book.diagrams
    if book.word == "cusp":
        (name,) = others
        b, h, d = point.unfolding.transition_set()
        assert (b.equations, d.equations, h.valid_degree) == ((1,), (1,), None)
        assert h.equations == (gk.Polynomial(f"{name} - ({book.point[name]})").primitive(),)
        assert [folds_on_a_grid(point.unfolding, gallery, diagram) for diagram in gallery] == [0, 2]
