"""The time for all special points of some models that are not rational."""

from measure import machine, print_table, seconds

import germkit as gk

MORRIS_LECAR = """
v' = iapp + (-1/2 - v)/2 + 2*w*(-0.7 - v) - 1.33*(1 + tanh((v + 0.01)/0.15))/2*(v - 1)
w' = 0.333*cosh((v - v3)/0.29)*((1 + tanh((v - v3)/0.145))/2 - w); v3 = 0.1"""
HODGKIN_HUXLEY = """
v' = J - 120*m^3*h*(v - 50) - 36*n^4*(v + 77) - 0.3*(v + 54.4)
m' = 0.1*(v + 40)/(1 - exp(-(v + 40)/10))*(1 - m) - 4*exp(-(v + 65)/18)*m
h' = 0.07*exp(-(v + 65)/20)*(1 - h) - h/(1 + exp(-(v + 35)/10))
n' = 0.01*(v + 55)/(1 - exp(-(v + 55)/10))*(1 - n) - 0.125*exp(-(v + 65)/80)*n"""
WILSON_COWAN = "u' = S(10*u - 8*v - a) - u; v' = S(12*u - 3*v - b) - v; S(x) = 1/(1 + exp(-x))"
REACTOR = "u' = -u + p*(1 - u)*exp(v); v' = -v + 14*p*(1 - u)*exp(v) - beta*v"
SEMENOV = "x' = lam*exp(x/(1 + eps*x)) - x"
PROBLEMS = [
    ("Morris-Lecar", MORRIS_LECAR, "iapp", "v=-1..1"),
    ("Morris-Lecar", MORRIS_LECAR, "iapp, v3", "v=-1..1, v3=-0.3..0.3"),
    ("Hodgkin-Huxley", HODGKIN_HUXLEY, "J", "v=-100..50"),
    ("Wilson-Cowan", WILSON_COWAN, "a, b", "u=0..1, v=0..1, a=-10..10, b=-10..15"),
    ("stirred reactor", REACTOR, "p, beta", "u=0..1, v=0..14, p=0..1, beta=0..5"),
    ("Semenov", SEMENOV, "lam, eps", "x=0..20, lam=0..2, eps=0..1"),
]


def row(name, equations, parameters, box):
    results = []
    model = gk.Model(equations, box=box)
    time = seconds(lambda: results.append(model.bifurcations(parameters, timeout=60)))
    return name, parameters, len(results[0]), "yes" if results[0].is_complete else "no", time


if __name__ == "__main__":
    print(machine(), end="\n\n")
    headings = ["model", "parameters", "points", "complete", "seconds"]
    print_table(headings, (row(*problem) for problem in PROBLEMS))
