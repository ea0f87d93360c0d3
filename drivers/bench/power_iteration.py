"""The benchmark's NumPy peer: a vectorized power iteration on an .npy tensor or a uniform edge list.

It stops at a bracket of relative width 1e-12, and prints the eigenvalue and the number of iterations.
"""

import sys

import numpy as np


def dense(path):
    tensor = np.load(path, mmap_mode="r")
    n, order = len(tensor), tensor.ndim

    def contract(x):
        y = tensor
        for _ in range(order - 1):
            y = y.reshape(-1, n) @ x
        return y

    return contract, n, order, tensor[(np.arange(n),) * order].min()


def hypergraph(path):
    edges = np.loadtxt(path, dtype=np.int64)
    numbers = np.cumsum(np.bincount(edges.ravel()) > 0) - 1
    columns = np.ascontiguousarray(numbers[edges].T)
    n = numbers[-1] + 1

    def contract(x):
        products = x[columns].prod(axis=0)
        return sum(np.bincount(column, products, n) for column in columns) / x

    return contract, n, len(columns), 0.0


def main(path):
    contract, n, order, diagonal = (dense if path.endswith(".npy") else hypergraph)(path)
    x = np.ones(n)
    for iteration in range(1, 10_000):
        quotients = contract(x) / x ** (order - 1)
        if quotients.max() - quotients.min() <= 1e-12 * quotients.max():
            print(repr(float(quotients.mean())), iteration)
            return 0
        x *= (quotients - diagonal) ** (1 / (order - 1))
        x /= x.max()
    return 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
