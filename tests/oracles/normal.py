"""The miss probabilities by mpmath, from formula (5) as the paper writes it."""

import mpmath as mp


def miss(kind, df, angle, c):
    def rho(h):
        return mp.exp(-mp.mpf(df) / 2 * mp.log1p(h * h / df))

    fans = angle / (2 * mp.pi) * rho(c)
    stop = (mp.pi - angle) / 2
    # mpmath's quadrature has an absolute tolerance, and needs help where the integrand turns.
    cuts = sorted({0, *(stop * share for share in (1e-9, 1e-6, 1e-3, 0.03, 0.25, 0.5, 0.75, 1))})
    rest = mp.quad(lambda t: rho(c / mp.sin(angle / 2 + t)) / rho(c), cuts) * rho(c) / mp.pi
    if kind == "simultaneous":
        return 2 * (fans + rest)
    return student_tail(df, c) + fans + (rest if kind == "exact" else 0)


def student_tail(df, c):
    nu = mp.mpf(df)
    if df < 1000:
        return mp.betainc(nu / 2, 0.5, 0, nu / (nu + c * c), regularized=True) / 2

    def log_density(t):
        return -(nu + 1) / 2 * mp.log1p(t * t / nu)

    norm = mp.exp(mp.loggamma((nu + 1) / 2) - mp.loggamma(nu / 2) + log_density(c))
    area = mp.quad(lambda t: mp.exp(log_density(t) - log_density(c)), [c, c + 1, c + 4, c + 30])
    return norm * area / mp.sqrt(nu * mp.pi)
