"""A germ at its point: jets, the Hessian, and the splitting lemma."""
