"""The dynamic trees against a forest of parent pointers."""

import math
from fractions import Fraction
from random import Random

import pytest

from algorithms.ahuja_orlin_tarjan.scaling import link_cut
from algorithms.ahuja_orlin_tarjan.scaling.link_cut import DynamicTrees


class NaiveForest:
    def __init__(self, n):
        self.n, self.parent, self.value = n, {}, {}

    def below_root(self, v):
        while v in self.parent:
            yield v
            v = self.parent[v]

    def find_root(self, v):
        return self.find_root(self.parent[v]) if v in self.parent else v

    def find_size(self, v):
        return [self.find_root(w) for w in range(self.n)].count(self.find_root(v))

    def find_value(self, v):
        return self.value.get(v)

    def find_min(self, v):
        return min(reversed([*self.below_root(v)]), key=self.value.get, default=v)

    def change_value(self, v, x):
        for w in self.below_root(v):
            self.value[w] += x

    def link(self, v, w, x):
        if v not in self.parent and self.find_root(w) != v:
            self.parent[v], self.value[v] = w, x

    def cut(self, v):
        self.parent.pop(v, None)
        return self.value.pop(v, None)


@pytest.mark.parametrize("seed", range(12))
def test_all_seven_operations_agree_with_a_naive_forest(seed):
    rng = Random(seed)
    n = rng.choice((2, 6, 15, 40))
    trees, naive = DynamicTrees(n), NaiveForest(n)
    names = ["find_root", "find_size", "find_value", "cut", *["find_min", "change_value", "link", "link"] * 2]
    for _ in range(1500):
        name, v = rng.choice(names), rng.randrange(n)
        x = Fraction(rng.randint(-2, 2), 1 + seed % 2)  # few values, so that ties are common
        w = rng.choice((rng.randrange(n), (v + 1) % n))
        arguments = {"link": (v, w, x), "change_value": (v, x)}.get(name, (v,))
        assert getattr(trees, name)(*arguments) == getattr(naive, name)(*arguments), (name, arguments)


@pytest.mark.parametrize("z", [64, 2048])
def test_an_operation_on_a_long_path_takes_log_z_rotations(z, monkeypatch):
    rotations = 0
    rotate = link_cut.Vertex.rotate

    def counting(vertex, parent):
        nonlocal rotations
        rotations += 1
        rotate(vertex, parent)

    monkeypatch.setattr(link_cut.Vertex, "rotate", counting)
    trees = DynamicTrees(z)
    for v in range(z - 1):
        trees.link(v, v + 1, v)
    # In order is the worst case of a tree that only moves to the root.
    for v in [*range(z), *Random(1).sample(range(z), z)]:
        assert (trees.find_root(v), trees.find_min(v)) == (z - 1, v)
    assert rotations / (5 * z) < 2 * math.log2(z)
