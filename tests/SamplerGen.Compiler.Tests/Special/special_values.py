"""Writes the reference values for SpecialFunctionTests, from mpmath.

    python3 special_values.py 120 > special_values.txt

The arguments are the number of random cases a function, and optionally the functions.
A line is an operation, its three operands, its value, and the scale of its error where that is not the value.
In a number, "p" leads a binary exponent.
"""
import random
import sys

from mpmath import *

mp.prec = 200
random.seed(1)


def spread(low, high):
    """53 bits, even on the scale of logarithms from 2^low to 2^high."""
    return ldexp(mpf(2 ** random.random()), random.randrange(low, high))


def between(low, high):
    return mpf(random.uniform(low, high))


def either(*options):
    return random.choice(options)


def rounded(x):
    with workprec(53):
        return +mpf(x)


def size():
    return either(between(0, 3), between(0, 45), spread(-12, 12), spread(-70, 70), spread(-3000, 3000))


def shape():
    return either(between(0, 3), between(0, 120), mpf(random.randint(1, 40)) / 2, spread(-10, 14), spread(-40, 90))


def order(largest):
    return either(mpf(random.randint(0, 6)) / 2, between(0, 3), between(0, 45), between(0, largest), spread(-60, 0))


def log_integral(log_density, slope, curvature):
    """ln of the integral of a log-concave density from 0 on. mpmath's own incomplete functions give up on large shapes."""
    scale, top = 1 / (abs(slope) + sqrt(curvature)), log_density(0)
    cuts = [0, 1, 2, 4, 8, 16, 32, 64, 128]
    return top + log(scale * quad(lambda s: exp(log_density(s * scale) - top), cuts, method="gauss-legendre", maxdegree=3))


def gamma_tail(upper):
    a = shape()
    x = rounded(either(size(), a * between(0.3, 2.5), abs(a + sqrt(a) * between(-6, 6))))
    if x > 2 ** 100:
        return gamma_tail(upper)
    if a < 200:
        return a, x, 0, log(gammainc(a, *((x, inf) if upper else (0, x)), regularized=True))
    way = 1 if x > a else -1
    outer = log_integral(lambda s: a * (log(x) + way * s) - x * exp(way * s) - loggamma(a), x - a, x)
    return a, x, 0, outer if upper == (x > a) else log1p(-exp(max(outer, -1e4)))


def beta_tail():
    a, b = shape(), shape()
    odds = rounded(either(spread(-70, 70), a / b * spread(-2, 2), a / b * exp(between(-5, 5) * min(1, sqrt(1 / a + 1 / b)))))
    left = odds < a / b
    p, q, z = (a, b, odds) if left else (b, a, 1 / odds)
    with workprec(400):
        log_beta = loggamma(p) + loggamma(q) - loggamma(p + q)
        if max(p, q) < 200:
            return a, b, odds, log(betainc(a, b, 0, odds / (1 + odds), regularized=True))
        if p >= 20 and q >= 20:
            outer = log_integral(lambda s: p * (log(z) - s) - (p + q) * log1p(z * exp(-s)) - log_beta, (p - q * z) / (1 + z), (p + q) * z / (1 + z) ** 2)
            return a, b, odds, outer if left else log1p(-exp(max(outer, -1e4)))
    # One shape is small. The series of positive terms in DLMF 8.17.8 converges from its end.
    p, q, z = (a, b, odds) if a < b else (b, a, 1 / odds)
    if q * z > 300 or z > 1:
        return beta_tail()
    with workprec(1200):
        x, term, total, k = z / (1 + z), mpf(1), mpf(0), 0
        while term > total * eps:
            total, term, k = total + term, term * (p + q + k) / (p + 1 + k) * x, k + 1
        tail = exp(p * log(x) + q * log1p(-x) + loggamma(p + q) - loggamma(p + 1) - loggamma(q)) * total
        return a, b, odds, log(tail if a < b else 1 - tail)


def inverse_erfc():
    q = either(between(0, 2), spread(-60, 0), spread(-100000, 0))
    return q, 0, 0, erfinv(1 - q) if q > 1e-9 else findroot(lambda x: log(erfc(x) / q), sqrt(-log(q)))


def log_beta():
    a, b = either(shape(), size()), either(shape(), size())
    with workprec(6500 if max(a, b) > 2 ** 100 else 300):
        return a, b, 0, loggamma(a) + loggamma(b) - loggamma(a + b)


def modified(first_kind):
    n, x = order(300), size()
    if x > 2 ** 100:
        return modified(first_kind)
    if first_kind:
        return n, x, 0, log(besseli(n, x, maxterms=100000)) - x
    if x < 20:
        return n, x, 0, log(besselk(n, x)) + x
    # mpmath's own K is very slow here, so this is the trapezoid rule on DLMF 10.32.9, about its peak.
    peak, step = asinh(n / x), 1 / (4 * sqrt(hypot(n, x)))
    return n, x, 0, log(step / 2 * fsum(exp(n * t - 2 * x * sinh(t / 2) ** 2) for t in (peak + k * step for k in range(-90, 91))))


def wave(first_kind):
    n = order(1000)
    x = rounded(either(size(), n * between(0.8, 1.2) + between(0, 3)))
    if x > 2 ** 1000 or 1500 < x < n * n:
        return wave(first_kind)
    with workprec(200 + max(0, int(mag(x)))):
        j, y = (f(n, x, maxprec=40000, maxterms=100000) for f in (besselj, bessely))
    return n, x, 0, j if first_kind else y, j if first_kind and x <= max(n, 2) else hypot(j, y)


def exponential_integral():
    n, x = mpf(either(random.randint(0, 4), random.randint(0, 60))), either(between(0, 3), between(0, 45), spread(-70, 40))
    with workprec(600):
        return n, x, 0, log(expint(n, x))


def of_one(function, argument):
    def case():
        x = rounded(argument())
        return x, 0, 0, function(x)
    return case


def signed():
    return either(1, -1) * either(between(0, 1), between(0, 7), between(0, 30), spread(-70, 20), spread(-3000, 0))


CASES = {
    "Erf": of_one(erf, signed),
    "Erfc": of_one(erfc, signed),
    "InverseErf": of_one(erfinv, lambda: either(between(-1, 1), spread(-70, 0), 1 - spread(-52, 0))),
    "InverseErfc": inverse_erfc,
    "LogGamma": of_one(lambda x: loggamma(x).real, lambda: either(size(), size(), between(-30, 0), either(1, 2) + either(1, -1) * spread(-50, 0))),
    "Digamma": of_one(digamma, lambda: either(size(), size(), between(-30, 0))),
    "LogBeta": log_beta,
    "LogGammaLower": lambda: gamma_tail(False),
    "LogGammaUpper": lambda: gamma_tail(True),
    "LogBetaLower": beta_tail,
    "LogExponentialIntegral": exponential_integral,
    "LogScaledBesselI": lambda: modified(True),
    "LogScaledBesselK": lambda: modified(False),
    "BesselJ": lambda: wave(True),
    "BesselY": lambda: wave(False),
}


def text(x):
    if x == 0 or 1e-300 < abs(x) < 1e300:
        return repr(float(x))
    mantissa, exponent = frexp(x)
    return f"{float(mantissa)!r}p{exponent}"


for name in sys.argv[2:] or CASES:
    for _ in range(int(sys.argv[1])):
        print(name, *map(text, CASES[name]()), flush=True)
