#!/usr/bin/env python3
"""Checks Quadcut's certificates of version 2, as docs/certificate-format.md specifies them.

usage: check-certificate.py FILE...

It needs Python 3.9 and nothing else. It prints a line for each file. The exit code is 0 if all hold,
and otherwise 3. It sets no limit on its work.
"""
import decimal
import gzip
import itertools
import math
import re
import sys
import zlib
from fractions import Fraction

INF = math.inf
NUMBER = re.compile(r"(-?[0-9]+)(?:p(-?[0-9]+)|/([0-9]+)|(\.[0-9]+)?(?:e(-?[0-9]+))?)")


class Fault(Exception):
    """The file is not in the format, or a step does not follow."""


def require(holds, otherwise):
    if not holds:
        raise Fault(otherwise)


# Numbers are ints, Fractions or infinities. Only the infinities are floats.


def finite(a):
    return not isinstance(a, float)


def times(a, b):
    if a == 0 or b == 0:
        return 0
    return a * b if finite(a) and finite(b) else INF if (a > 0) == (b > 0) else -INF


def total(numbers):
    numbers = list(numbers)
    infinite = {a for a in numbers if not finite(a)}
    require(len(infinite) < 2, "infinity minus infinity")
    return infinite.pop() if infinite else sum(numbers)


def ceil(a):
    return math.ceil(a) if finite(a) else a


def double_below(a):
    if not finite(a):
        return a
    largest = Fraction(sys.float_info.max)
    if abs(a) > largest:
        return largest if a > 0 else -INF
    nearest = float(a)
    return Fraction(nearest if Fraction(nearest) <= a else math.nextafter(nearest, -INF))


def parabola(a, b, c, x):
    return total([times(total([times(a, x), b]), x), c])


def vertex(a, b, low, high):
    """The place of a parabola's minimum, in a list, if it lies strictly between two ends."""
    return [-Fraction(b) / (2 * a)] if a > 0 and low < -Fraction(b) / (2 * a) < high else []


def is_positive(a, b, c, low, high, has_high):
    """Whether a y^2 + b y + c > 0 from low to high."""
    if low > high or (low == high and not (has_high and finite(high))):
        return True
    if not (finite(b) and finite(c)):
        return False
    last = parabola(a, b, c, high)
    inner = all(parabola(a, b, c, y) > 0 for y in [low] + vertex(a, b, low, high))
    return inner and (last > 0 or (last == 0 and not has_high))


# A function is ("exp" | "log" | "sin" | "cos", None) or ("power", exponent). Its values are enclosed
# by pairs of numbers. At 0 and at infinities they are the limits.


def scaled(factor, pair):
    return sorted(times(factor, end) for end in pair)


def elementary(name, x):
    """exp or ln, which the decimal module rounds correctly."""
    if name == "exp" and abs(x) > 1000:
        near = elementary(name, 1000 if x > 0 else -1000)
        return [near[0] if finite(x) else x, INF] if x > 0 else [0, near[1] if finite(x) else 0]
    if not finite(x) or x == (1 if name == "ln" else 0) or x == 0:
        return [x if not finite(x) else 1 if name == "exp" else 0 if x else -INF] * 2
    context = decimal.Context(prec=80)
    value = Fraction(getattr(context, name)(context.divide(x.numerator, x.denominator)))
    error = (abs(value) + (name == "ln")) / 10**70
    return [value - error, value + error]


def wave(first, x):
    """The series of the cosine from the power 0, or of the sine from 1."""
    if abs(x) > 1000:
        return [-1, 1]
    context = decimal.Context(prec=80 + math.ceil(abs(x)))
    y = context.divide(x.numerator, x.denominator)
    term, value, n = y if first else decimal.Decimal(1), 0, first
    while n < abs(x) or context.abs(term) > decimal.Decimal("1e-75"):
        value += Fraction(term)
        term = context.divide(context.multiply(context.multiply(term, y), y), -(n + 1) * (n + 2))
        n += 2
    error = Fraction(x != 0, 10**70)
    return [value - error, value + error]


def power(x, p):
    if x == 0 or not finite(x):
        return [INF if (x != 0) == (p > 0) else 0] * 2
    if p % 1 == 0 and abs(p) <= 16:
        return [Fraction(x) ** int(p)] * 2
    low, high = scaled(p, elementary("ln", abs(x)))
    return scaled(-1 if x < 0 and p % 2 else 1, [elementary("exp", low)[0], elementary("exp", high)[1]])


def value_of(f, x):
    name, p = f
    if name in ("sin", "cos"):
        return wave(int(name == "sin"), x)
    return power(x, p) if name == "power" else elementary("ln" if name == "log" else name, x)


def slope_of(f, x):
    name, p = f
    if name in ("sin", "cos"):
        return scaled(1 if name == "sin" else -1, wave(int(name == "cos"), x))
    return value_of(f, x) if name == "exp" else power(x, -1) if name == "log" else scaled(p, power(x, p - 1))


def needs_sign(f):
    return f[0] == "log" or (f[0] == "power" and f[1] % 1 != 0)


def has_pole(f):
    return f[0] == "log" or (f[0] == "power" and f[1] < 0)


def stays_above(f, sign, slope, level, low, high):
    """Whether sign f(x) - slope x >= level, for x in a range and in the domain."""
    name, p = f

    def least(x):
        parts = [scaled(sign, value_of(f, x))[0], times(-slope, x)]
        return -INF if -INF in parts else total(parts)

    def trend(x):
        down, up = scaled(sign, slope_of(f, x))
        return down >= slope, up <= slope

    if name in ("sin", "cos"):
        pieces = [(low, high)]
        while pieces:
            a, b = pieces.pop()
            if total([max(times(slope, a), times(slope, b)), 1, level]) > 0:
                room = min(least(a), least(b)) - level if finite(a) and finite(b) else 0
                if room <= 0 and not (room == 0 and a == b):
                    return False
                if (b - a) ** 2 > 8 * room:
                    pieces += [(a, Fraction(a + b) / 2), (Fraction(a + b) / 2, b)]
        return True
    if name != "exp" and low < 0:
        mirrored = needs_sign(f) or stays_above(f, -sign if p % 2 else sign, -slope, level, max(-high, 0), -low)
        return mirrored and stays_above(f, sign, slope, level, 0, high)
    if low > high or (high == 0 and has_pole(f)):
        return True
    if sign * {"exp": 1, "log": -1}.get(name, p and p * (p - 1)) < 0:
        first = least(low) >= level if finite(low) else trend(low)[1]
        return first and (least(high) >= level if finite(high) else trend(high)[0])
    if trend(low)[0] or trend(high)[1]:
        return least(low if trend(low)[0] else high) >= level
    t = Fraction(sign * slope)  # The tangent of this slope has the least value as its intercept.
    if t * (p or 1) <= 0:
        return False
    if name == "power":
        intercept = scaled(1 - p, power(t / p, Fraction(p) / (p - 1)))
    else:
        intercept = [t * (1 - log) if name == "exp" else -log - 1 for log in elementary("ln", t)]
    return scaled(sign, intercept)[0] >= level


# A polynomial maps pairs of variables, the smaller first, to coefficients that are not zero.


def add_term(p, weight, x, y):
    pair = (x, y) if x <= y else (y, x)
    p[pair] = p.get(pair, 0) + weight
    if p[pair] == 0:
        del p[pair]


def add(p, weight, q):
    for (x, y), c in q.items():
        add_term(p, weight * c, x, y)
    return p


def add_product(p, weight, q, r):
    require(is_linear(q) and is_linear(r), "a factor is not linear")
    for (_, x), a in q.items():
        for (_, y), b in r.items():
            add_term(p, weight * a * b, x, y)
    return p


def is_linear(p):
    return all(x == 0 for x, _ in p)


def variable(x):
    return {(0, x): 1}


def beyond(sign, p, value):
    """sign (p - value)"""
    return add(add({}, sign, p), -sign * value, variable(0))


class Words:
    def __init__(self, stream):
        self.line = 0
        self.words = self.split(stream)

    def split(self, stream):
        for self.line, text in enumerate(stream, 1):
            yield from re.findall(r"[^ \t\r\n]+", text.decode("latin-1").partition("#")[0])

    def word(self):
        word = next(self.words, None)
        require(word is not None, "the certificate is cut short")
        require(len(word) <= 2000, "a word is too long")
        return word

    def one_of(self, *words):
        word = self.word()
        require(word in words, "expected " + " or ".join(words))
        return word

    def integer(self, least=0, most=2**31 - 1, word=None):
        word = self.word() if word is None else word
        require(re.fullmatch("-?[0-9]+", word) and least <= int(word) <= most, f"{word!a} is out of range")
        return int(word)

    def many(self, read):
        return [read() for _ in range(self.integer())]

    def number(self, word=None):
        match = NUMBER.fullmatch(word or self.word())
        require(match, "expected a number")
        whole, twos, below, places, tens = match.groups()
        if twos:
            return int(whole) * Fraction(2) ** self.integer(-4000, 4000, twos)
        if below:
            require(int(below) > 0, "a denominator is zero")
            return Fraction(int(whole), int(below))
        if places or tens:
            return Fraction(whole + (places or "")) * Fraction(10) ** self.integer(-4000, 4000, tens or "0")
        return int(whole)

    def bound(self):
        word = self.word()
        return INF if word == "inf" else -INF if word == "-inf" else self.number(word)


class Model:
    def __init__(self, words):
        self.words = words
        self.ranges = {}  # of the declared variables
        self.integers = {0}
        self.sums = {}
        self.factors = {}
        self.operations = {}  # ("quotient" | "max", a, b) or (function, argument)
        self.size = 1
        self.expressions = []
        self.constraints = []  # (binary, value, lower, upper, polynomial)
        self.semis = []
        self.sets = []
        self.goal = None
        while (word := words.word()) != "solution":
            self.read(word)
        require(self.goal is not None, "the model has no objective")

    def read(self, word):
        words = self.words
        if word in ("real", "integer"):
            self.ranges[self.size] = (words.bound(), words.bound())
            self.integers.add(self.size if word == "integer" else 0)
        elif word == "sum":
            self.sums[self.size] = self.expression()
        elif word == "product":
            parts = words.many(self.variable)
            self.factors[self.size] = sorted(f for x in parts for f in self.factors.get(x, [x]))
            require(len(self.factors[self.size]) >= 2, "a product has fewer than two factors")
        elif word in ("quotient", "max"):
            self.operations[self.size] = (word, self.variable(), self.variable())
        elif word in ("exp", "log", "sin", "cos", "power"):
            x, p = self.variable(), words.number() if word == "power" else None
            require(p not in (0, 1), "an exponent is 0 or 1")
            self.operations[self.size] = ((word, p), x)
        elif word == "let":
            self.expressions.append(self.expression())
        elif word in ("minimize", "maximize"):
            require(self.goal is None, "the model has two objectives")
            self.sign = 1 if word == "minimize" else -1
            self.goal = add({}, self.sign, self.expression())
        elif word == "constraint":
            self.constraints.append((0, 1, words.bound(), words.bound(), self.expression()))
        elif word == "indicator":
            z = self.variable()
            require(z in self.integers and 0 <= self.ranges[z][0] and self.ranges[z][1] <= 1, "no binary")
            self.constraints.append((z, words.integer(0, 1), words.bound(), words.bound(), self.expression()))
        elif word == "semi":
            self.semis.append((self.variable(), words.bound(), words.bound()))
            require(self.semis[-1][1] > 0 or self.semis[-1][2] < 0, "a semi-continuous range has 0")
        else:
            require(word == "sos", f"{word!a} is no part of a model")
            self.sets.append((words.integer(1, 2), words.many(self.variable)))
        self.size += any(self.size in kind for kind in (self.ranges, self.sums, self.factors, self.operations))

    def variable(self):
        return self.words.integer(1, self.size - 1)

    def operand(self, word):
        if word.startswith("e"):
            return self.expressions[self.words.integer(0, len(self.expressions) - 1, word[1:])]
        return variable(self.words.integer(0, self.size - 1, word))

    def expression(self):
        p = {}
        for weight, a, b in self.words.many(lambda: (self.words.number(), self.words.word(), self.words.word())):
            if "0" in (a, b):
                add(p, weight, self.operand(b if a == "0" else a))
            else:
                add_product(p, weight, self.operand(a), self.operand(b))
        return p


class Enclosure:
    """centre + the sum of slopes[i] t[i], give or take error, for t in [-1, 1]"""

    def __init__(self, centre=0, slopes=()):
        self.centre, self.slopes, self.error = centre, dict(slopes), 0

    def reach(self):
        return sum(map(abs, self.slopes.values())) + self.error

    def is_within(self, low, high):
        return low <= self.centre - self.reach() and self.centre + self.reach() <= high

    def add(self, weight, a, b):
        self.centre += weight * a.centre * b.centre
        for one, other in ((a, b), (b, a)):
            for i, slope in other.slopes.items():
                self.slopes[i] = self.slopes.get(i, 0) + weight * one.centre * slope
            self.error += abs(weight * one.centre) * other.error
        self.error += abs(weight) * a.reach() * b.reach()
        return self

    def through(self, f):
        reach = self.reach()
        low, high = self.centre - reach, self.centre + reach
        require(not (needs_sign(f) and low < 0) and not (has_pole(f) and low <= 0 <= high), "a domain may be missed")
        values = value_of(f, self.centre)
        slopes = slope_of(f, self.centre) if reach else [0, 0]
        if f[0] in ("sin", "cos"):
            others = [slopes[0] - reach, slopes[1] + reach]
        else:
            others = [s for x in [low, high] + [0] * (low < 0 < high) if reach for s in slope_of(f, x)]
        require(all(map(finite, values + slopes + others)), "a function may be infinite")
        slope = Fraction(sum(slopes)) / 2
        result = Enclosure().add(slope, Enclosure(1), self)
        result.centre = Fraction(sum(values)) / 2
        result.error += values[1] - result.centre + reach * max((abs(s - slope) for s in others), default=0)
        return result


def operate(point, kind, a, b=None):
    if kind == "quotient":
        return Enclosure().add(1, point[a], point[b].through(("power", -1)))
    if kind != "max":
        return point[a].through(kind)
    first, second = point[a], point[b]
    result = Enclosure().add(1, point[0], first if first.centre >= second.centre else second)
    result.error += max(0, first.reach() + second.reach() - abs(first.centre - second.centre))
    return result


def attained(model, centres, unknowns=(), inverse=()):
    """A value of the goal that a feasible point in a box reaches."""
    point = {x: Enclosure(centre) for x, centre in [(0, 1), *centres.items()]}
    for i, (x, radius, _, _) in enumerate(unknowns):
        require(x in centres and not point[x].slopes, "an unknown is repeated, or not declared")
        point[x].slopes[i] = radius

    def value(p):
        result = Enclosure()
        for (x, y), weight in p.items():
            result.add(weight, point[x], point[y])
        return result

    for x in range(1, model.size):
        if x in model.sums:
            point[x] = value(model.sums[x])
        elif x in model.operations:
            point[x] = operate(point, *model.operations[x])
        elif x in model.factors:
            point[x] = point[0]
            for factor in model.factors[x]:
                point[x] = Enclosure().add(1, point[x], point[factor])
        else:
            require(point[x].is_within(*model.ranges[x]), "a bound may be missed")
            require(x not in model.integers or (point[x].reach() == 0 and centres[x] % 1 == 0), "not whole")
    named = {row for _, _, row, _ in unknowns}
    for row, (z, wanted, low, high, p) in enumerate(model.constraints):
        if row not in named and point[z].centre == wanted:
            require(value(p).is_within(low, high), "a constraint may be missed")
    for x, low, high in model.semis:
        require(point[x].is_within(0, 0) or point[x].is_within(low, high), "a range may be missed")
    for kind, members in model.sets:
        places = [k for k, x in enumerate(members) if not point[x].is_within(0, 0)]
        require(not places or places[-1] - places[0] < kind, "a set may be missed")
    misses = []
    for _, _, row, wanted in unknowns:
        low, high, p = model.constraints[row][2:]
        require(low <= wanted <= high, "a value is outside its range")
        misses.append(value(beyond(1, p, wanted)))
    for i, weights in enumerate(inverse):
        image = Enclosure(0, {i: 1})
        for weight, miss in zip(weights, misses):
            if weight != 0:
                image.add(-weight, point[0], miss)
        require(abs(image.centre) + image.reach() < 1, "no root is shown")
    goal = value(model.goal)
    return goal.centre + goal.reach()


def feasible_side(model, words):
    best = INF
    if words.integer(0, 1):
        values = {x: words.number() for x in model.ranges}
        try:
            best = attained(model, values)
        except Fault:
            pass  # A solution need not be exactly feasible.
    words.one_of("witness")
    if words.integer(0, 1):
        centres = {x: words.number() for x in model.ranges}
        last = len(model.constraints) - 1
        unknowns = words.many(lambda: (words.integer(), words.number(), words.integer(0, last), words.number()))
        inverse = [[words.number() for _ in unknowns] for _ in unknowns]
        best = min(best, attained(model, centres, unknowns, inverse))
    return best


class Box:
    """The ranges. A side is a variable or its negative, and has a lower end."""

    def __init__(self, model):
        self.ends = {}
        self.size = 1
        self.whole = set(model.integers)
        self.at_ends = set()
        self.trail = []
        self.crossed = set()
        for x in range(1, model.size):
            low, high = model.ranges.get(x, (-INF, INF))
            self.add(*(double_below(ceil(end) if x in self.whole else end) for end in (low, -high)))

    def add(self, low=-INF, negated_high=-INF):
        x, self.size = self.size, self.size + 1
        self.ends[x] = low
        self.set(-x, negated_high)
        return x

    def set(self, side, end):
        self.ends[side] = end
        low, high = self.range(abs(side))
        is_crossed = low > high or (low == high and not finite(low))
        (self.crossed.add if is_crossed else self.crossed.discard)(abs(side))

    def range(self, side):
        return (self.ends[side], -self.ends[-side]) if side else (1, 1)

    def narrow(self, side, value):
        if value > self.ends[side]:
            self.trail.append((side, self.ends[side]))
            value = ceil(value) if abs(side) in self.whole else value
            self.set(side, max(value, -self.ends[-side]) if abs(side) in self.at_ends else value)

    def undo(self, length):
        while len(self.trail) > length:
            self.set(*self.trail.pop())

    def is_whole(self, p):
        return all(c % 1 == 0 and x in self.whole and y in self.whole for (x, y), c in p.items())

    def reduced(self, p):
        result = {}
        for pair, c in p.items():
            free = []
            for x in pair:
                low, high = self.range(x)
                c, free = (c * low, free) if low == high else (c, free + [x])
            x, y = ([0, 0] + free)[-2:]
            low, high = self.range(x)
            is_step = x in self.whole and finite(low) and low % 1 == 0 and high == low + 1
            if x == y and (x in self.at_ends or is_step):
                add_term(result, c * (low + high), 0, x)
                add_term(result, -c * low * high, 0, 0)
            else:
                add_term(result, c, x, y)
        return result

    def least(self, p):
        return INF if self.crossed else total(self.minima(self.reduced(p)).values())

    def minima(self, q):
        """Of a reduced polynomial: (x, x) for the parabola in x, and (x, y) for a product."""
        minima = {}
        for (x, y), c in q.items():
            if y == 0:
                minima[0, 0] = c
            elif x in (0, y):
                a, b, ends = q.get((y, y), 0), q.get((0, y), 0), self.range(y)
                minima[y, y] = min(parabola(a, b, 0, t) for t in [*ends, *vertex(a, b, *ends)])
            else:
                minima[x, y] = min(times(times(c, s), t) for s in self.range(x) for t in self.range(y))
        return minima

    def excludes(self, q, minima, side, value):
        """Whether a reduced polynomial is positive where a side is below a value."""
        x, sign = abs(side), 1 if side > 0 else -1
        rest = total(least for pair, least in minima.items() if x not in pair)
        slopes = [
            [times(sign * c, end) for end in self.range(y + z - x)]
            for (y, z), c in q.items()
            if x in (y, z) and y != z
        ]
        low, high = self.range(side)
        last = total([ceil(value), -1]) if x in self.whole else value
        last, has_last = (high, True) if high < last else (last, x in self.whole)
        a = q.get((x, x), 0)
        return is_positive(
            a, total(map(max, slopes)), rest, low, min(last, 0), has_last and last < 0
        ) and is_positive(a, total(map(min, slopes)), rest, max(low, 0), last, has_last)

    def outgrows(self, p, sides, greatest, limit):
        def ends(x):
            """Each is a coefficient and a power of m."""
            if x == abs(greatest):
                return [(1 if greatest > 0 else -1, 1)]
            low, high = self.range(x)
            return [(-1, 1) if -x in sides else (low, 0), (1, 1) if x in sides else (high, 0)]

        sums = [0, 0, 0]
        for (x, y), c in p.items():
            if x != y or x in (0, abs(greatest)) or c < 0:
                corners = [(times(times(c, a), b), i + j) for a, i in ends(x) for b, j in ends(y)]
                for power in range(3):
                    least = min(value if degree == power else 0 for value, degree in corners)
                    if not finite(least):
                        return False
                    sums[power] += least
        return is_positive(sums[2], sums[1], sums[0], limit, INF, False)


class Proof:
    def __init__(self, model, words):
        self.model, self.words = model, words
        self.box = Box(model)
        self.factors = dict(model.factors)
        self.rows = []  # (polynomial, whether it is an equation)
        self.add_starting_rows()
        self.restricted = {x for p, _ in self.rows for pair in p for x in pair}
        self.restricted.update(*model.factors.values(), *(members for _, members in model.sets))
        self.restricted.update(operation[1] for operation in model.operations.values())
        self.goal, self.bound = model.goal, INF
        self.open = []  # (rows, changes, second side or None, outer goal, outer bound)
        self.is_closed = False

    def add_starting_rows(self):
        model, rows = self.model, self.rows

        def sides(low, high, p):
            ends = [(sign, end) for sign, end in ((1, low), (-1, high)) if end != -sign * INF]
            return [beyond(sign, p, end) if finite(end) else {(0, 0): -1} for sign, end in ends]

        for z, _, low, high, p in model.constraints:
            if z == 0:
                is_equation = low == high and finite(low)
                rows += [(beyond(1, p, low), True)] if is_equation else [(s, False) for s in sides(low, high, p)]
        for z in range(1, model.size):
            kind, *arguments = model.operations.get(z, (None,))
            if z in model.sums:
                self.box.whole.add(z if self.box.is_whole(model.sums[z]) else 0)
                rows.append((add(variable(z), -1, model.sums[z]), True))
            elif kind == "quotient":
                rows.append(({(arguments[1], z): 1, (0, arguments[0]): -1}, True))
            elif kind == "max":
                a, b = (add(variable(z), -1, variable(x)) for x in arguments)
                rows += [(a, False), (b, False), (add_product({}, 1, a, b), True)]
            elif kind and needs_sign(kind):
                rows.append((variable(arguments[0]), False))
        for x, low, high in model.semis:
            near = low if low > 0 else high
            rows.append(({(x, x): 1, (0, x): -near}, False) if finite(near) else (variable(x), True))
        for kind, members in model.sets:
            for a, x in enumerate(members if len(members) <= 100 else []):
                rows += [(add_product({}, 1, variable(x), variable(y)), True) for y in members[a + kind :]]
        for z, value, low, high, p in model.constraints:
            for side in sides(low, high, p) if z else []:
                if not is_linear(side):
                    side = self.define(side)
                rows.append((add_product({}, 1, variable(z) if value else beyond(-1, variable(z), 1), side), False))

    def define(self, p):
        z = self.box.add()
        self.rows.append((add(variable(z), -1, p), True))
        return variable(z)

    def variable(self):
        return self.words.integer(0, self.box.size - 1)

    def side(self):
        side = self.words.integer(1 - self.box.size, self.box.size - 1)
        require(side != 0, "the constant is no side")
        return side

    def row(self):
        return self.rows[self.words.integer(0, len(self.rows) - 1)]

    def polynomial(self, degree=2):
        p = {}
        for _ in range(self.words.integer()):
            add_term(p, self.words.number(), self.variable(), self.variable() if degree == 2 else 0)
        return p

    def factor(self):
        kind = self.words.one_of("r", "l", "u", "f", "b")
        if kind == "r":
            return self.row()[0]
        if kind in "fb":
            rest = self.minus_row() if kind == "b" else {}
            form = self.polynomial(1)
            require(self.box.least(add(rest, 1, form)) >= 0, "a factor may be negative")
            return form
        x = self.variable()
        end = self.box.range(x)[kind == "u"]
        require(finite(end), "a bound is infinite")
        return beyond(1 if kind == "l" else -1, variable(x), end)

    def minus_row(self):
        weight, (row, is_equation) = self.words.number(), self.row()
        require(is_equation or weight >= 0, "a multiplier is negative")
        return add({}, -weight, row)

    def cone(self):
        rest, p, q, slack = self.minus_row(), self.factor(), self.factor(), self.words.number()
        sides = self.words.many(lambda: self.polynomial(1))
        add_product(rest, 1, p, q)
        for u in sides:
            add_product(rest, -1, u, u)
        require(slack >= 0 and self.box.least(rest) >= -slack * slack, "a cone does not follow")
        return beyond(1, p, -slack), beyond(1, q, -slack), sides

    def tangent(self):
        p, q, sides = self.cone()
        for u in sides:
            a = self.words.number()
            add(add(p, -2 * a, u), a * a, q)
        return p

    def line(self, is_inverse):
        side, slope, level = self.side(), self.words.number(), self.words.number()
        y, sign = abs(side), 1 if side > 0 else -1
        require(len(self.model.operations.get(y, ())) == 2, "the variable is no function")
        f, x = self.model.operations[y]
        if is_inverse:
            x, y = y, x
        if not self.box.crossed:
            low, high = self.box.range(x)
            if is_inverse:
                require(f[0] in ("exp", "log") or (f[0] == "power" and self.box.range(y)[0] >= 0), "no inverse")
                low = low if f[0] == "log" else max(low, 0)
                f = ("power", 1 / Fraction(f[1])) if f[1] else ("exp" if f[0] == "log" else "log", None)
            require(stays_above(f, sign, slope, level, low, high), "a line may cross its function")
        return add(add({(0, y): sign}, -slope, variable(x)), -level, variable(0))

    def matrix(self):
        words, inner, result = self.words, {}, {}
        forms = [variable(0)] + words.many(lambda: self.polynomial(1))
        for u in forms[1:]:
            require(min(self.box.least(beyond(sign, u, -sign)) for sign in (1, -1)) >= 0, "a form may pass 1")
        for _ in range(words.integer()):
            weight, literals = words.number(), words.many(lambda: words.integer(0, 2 * len(forms) - 1))
            require(weight >= 0 and len(literals) % 2 == 1, "a clique is even, or negative")
            add_term(inner, weight * (len(literals) // 2), 0, 0)
            for a, b in itertools.combinations(literals, 2):
                add_term(inner, weight * (-1) ** (a + b), a // 2, b // 2)
        unit = words.number()
        require(unit >= 0, "a unit is negative")
        rows = [words.many(lambda: words.integer(-(2**30), 2**30)) for _ in (forms if unit else [])]
        for i, row in enumerate(rows):
            require(len(row) <= len(forms) and sum(a * a for a in row) <= 2**61, "a row is too long")
            for j in range(i + 1):
                add_term(inner, unit * (1 if i == j else 2) * sum(a * b for a, b in zip(row, rows[j])), i, j)
        for (i, j), c in inner.items():
            add_product(result, c, forms[i], forms[j])
        return result

    def minus_combination(self, p):
        rest = dict(p)
        for _ in range(self.words.integer()):
            kind, weight, is_zero = self.words.one_of(*"re*simghc"), self.words.number(), False
            if kind == "r":
                row, is_zero = self.row()
                add(rest, -weight, row)
            elif kind == "e":
                row, is_zero = self.row()
                require(is_zero, "a row is no equation")
                add_product(rest, -weight, row, self.polynomial(1))
            elif kind == "*":
                add_product(rest, -weight, self.factor(), self.factor())
            elif kind in "gh":
                add(rest, -weight, self.line(kind == "h"))
            elif kind == "c":
                add(rest, -weight, self.tangent())
            elif kind == "m":
                add(rest, -weight, self.matrix())
            else:
                t = self.polynomial(1)
                require(kind == "s" or self.box.is_whole(t), "a form is not whole")
                add_product(rest, -weight, t, t if kind == "s" else beyond(1, t, 1))
            require(is_zero or weight >= 0, "a multiplier is negative")
        return rest

    def begin(self, second_side):
        self.open.append((len(self.rows), len(self.box.trail), second_side, self.goal, self.bound))

    def assume(self, p):
        self.rows.append((p, False))
        terms = [(pair, c) for pair, c in p.items() if pair != (0, 0)]
        if len(terms) == 1 and terms[0][0][0] == 0 and abs(terms[0][1]) == 1:
            self.box.narrow(int(terms[0][1]) * terms[0][0][1], -p.get((0, 0), 0))

    def close(self):
        self.is_closed = not self.open
        if self.open:
            rows, changes, second_side, goal, bound = self.open.pop()
            del self.rows[rows:]
            self.box.undo(changes)
            if second_side is not None:
                self.assume(second_side)
            else:
                row = beyond(1, self.goal, self.bound) if finite(self.bound) else {(0, 0): -1 if self.bound > 0 else 1}
                self.rows.append((row, False))
                self.goal, self.bound = goal, bound

    def step_split(self):
        p, below, above = self.polynomial(), self.words.number(), self.words.number()
        require(above <= below or (self.box.is_whole(p) and above <= math.floor(below) + 1), "the sides do not cover")
        self.begin(beyond(1, p, above))
        self.assume(beyond(-1, p, below))

    def step_leaf(self):
        value = self.words.bound()
        require(self.box.least(self.minus_combination(self.goal)) >= value, "the leaf claims too much")
        self.bound = min(self.bound, value)
        self.close()

    def step_empty(self):
        require(self.box.least(self.minus_combination({})) > 0, "the node is not shown to be empty")
        self.close()

    def step_cutoff(self):
        value = self.words.number()
        self.rows.append((beyond(-1, self.minus_combination(self.goal), value), False))
        self.bound = min(self.bound, value)

    def step_lemma(self):
        self.begin(None)
        self.goal, self.bound = self.polynomial(), INF

    def step_tighten(self):
        p, claims = self.minus_combination({}), self.words.many(lambda: (self.side(), self.words.bound()))
        if not self.box.crossed:
            q = self.box.reduced(p)
            minima = self.box.minima(q)
            require(all(self.box.excludes(q, minima, *claim) for claim in claims), "a bound does not follow")
        for claim in claims:
            self.box.narrow(*claim)

    def step_confine(self):
        limit, sides = self.words.number(), set(self.words.many(self.side))
        require(limit > 0, "the limit is not positive")
        left = set(sides)
        while left:
            p, group = self.minus_combination({}), self.words.many(self.side)
            require(group, "a group is empty")
            for side in group:
                require(side in left and (self.box.crossed or self.box.outgrows(p, sides, side, limit)), "not confined")
                left.remove(side)
        for side in sides:
            self.box.narrow(-side, -limit)

    def step_define(self):
        self.define(self.polynomial())

    def step_cone(self):
        p, q, sides = self.cone()
        for u in sides:
            s = self.box.add()
            self.box.narrow(s, 0)
            self.rows.append((add_product(add_product({}, 1, variable(s), q), -1, u, u), False))
            add(p, -1, variable(s))
        self.rows.append((p, False))

    def step_multiply(self):
        z, x, y = self.words.integer(0, self.box.size), self.variable(), self.variable()
        factors = sorted(self.factors.get(x, [x]) + self.factors.get(y, [y]))
        if z == self.box.size:
            self.factors[self.box.add()] = factors
        require(self.factors.get(z) == factors, "the variable is not that product")
        self.box.whole.add(z if {x, y} <= self.box.whole else 0)
        self.rows.append((add_product(variable(z), -1, variable(x), variable(y)), True))

    def step_concave(self):
        x = self.variable()
        require(not self.box.trail, "a range is narrowed")
        require(x in self.model.ranges and x not in self.restricted | self.box.whole, "the variable has conditions")
        require(all(map(finite, self.box.range(x))) and self.model.goal.get((x, x), 0) <= 0, "not concave in a range")
        self.box.at_ends.add(x)

    def check(self):
        while not self.is_closed:
            word = self.words.word()
            require(hasattr(self, "step_" + word), f"{word!a} is no step here")
            getattr(self, "step_" + word)()
        self.words.one_of("end")
        require(next(self.words.words, None) is None, "text follows the end")
        return self.bound


def spell(a, rounding):
    if not finite(a):
        return str(a)
    return str(decimal.Context(prec=17, rounding=rounding).divide(a.numerator, a.denominator))


def check(words):
    for word in ("quadcut-certificate", "2", "model"):
        words.one_of(word)
    note = " (of a rounded copy of the model)" if words.one_of("written", "rounded") == "rounded" else ""
    model = Model(words)
    high = feasible_side(model, words)
    low = Proof(model, words).check()
    if low == INF:
        return "infeasible" + note
    note += "" if finite(high) else "; no point is proved feasible"
    low, high = (low, high) if model.sign > 0 else (-high, -low)
    return f"the optimum lies in [{spell(low, decimal.ROUND_FLOOR)}, {spell(high, decimal.ROUND_CEILING)}]{note}"


def main(files):
    code = 0
    for file in files:
        try:
            with gzip.open(file) as stream:
                words = Words(stream)
                print(f"{file}: {check(words)}")
        except Fault as fault:
            print(f"{file}: rejected: line {words.line}: {fault}")
            code = 3
        except (OSError, EOFError, zlib.error) as error:
            print(f"{file}: rejected: {error}")
            code = 3
    return code


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]) if sys.argv[1:] else __doc__)
