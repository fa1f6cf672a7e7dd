"""Section 6 of the paper followed to the letter: recursive, and standardizing at every step."""


def delete(word, a):
    return tuple(x - (x > a) for x in word if x != a)


def reinsert(word, a):
    return tuple(x + (x >= a) for x in word)


def plus_exchange(m, j, omega):
    k, *rest = omega
    if 1 + sum(r < k for r in rest[: m - 1]) == j and rest[m - 1] < k:
        return "non-record", rest[m - 1], delete(omega, rest[m - 1])
    a = sorted(rest[:m])[j - 1]
    return "record", rest.index(a) + 1, delete((a, *(r for r in rest if r != a)), k)


def exchange(sign, m, j, omega):
    if sign == "+":
        return plus_exchange(m, j, omega)
    size = len(omega)
    branch, number, word = plus_exchange(m, m + 1 - j, tuple(size + 1 - x for x in omega))
    return (
        branch,
        number if branch == "record" else size + 1 - number,
        tuple(size - x for x in word),
    )


def unhole(word, g, rho):
    board, threshold, scanned, labels = list(rho), object(), {}, {}
    board.insert(g[-1] - 1, threshold)
    for t in range(len(word), 0, -1):
        p, q = board.index(t) + 1, g[t]
        if g[t] == g[t - 1] and (p < q if word[t - 1] == "+" else p > q):
            board[p - 1] = scanned[t] = object()
        else:
            scanned[t], labels[t], threshold = threshold, p, object()
            board.remove(t)
            board.insert(g[t - 1] - 1, threshold)
    return tuple(board.index(scanned[t]) + 1 for t in sorted(scanned)), labels


def theta(word, m, g, omega):
    k = omega[0]
    if len(omega) == m:
        return unhole(word, g, delete(omega, k))
    branch, number, shorter = exchange(word[0], m, g[1], omega)
    tail, labels = theta(word[1:], m, g[1:], shorter)
    labels = {time + 1: label for time, label in labels.items()}
    if branch == "non-record":
        return (number, *reinsert(tail, number)), labels
    return (shorter[0] + (word[0] == "+"), *reinsert(tail, k)), {1: number, **labels}


def record_bijection(word, m, sigma, f):
    n, k = len(sigma), sorted(sigma[:m])[f[-1] - 1]
    alpha, labels = theta(word, m, f[::-1], (k, *(x for x in sigma if x != k)))
    return (*alpha[::-1], k), {n: sigma.index(k) + 1, **{n - t: b for t, b in labels.items()}}
