"""NUM in plain NumPy, with the default parameters. It shares no code with the package.

The state is the authors': nitrogen in ug per litre, then protists, copepods and pellets in ug C.
"""

import numpy as np
from scipy.special import erf

Q = 5.6


def mean_preference(m, beta, sigma, low, high):
    m, beta, sigma = (np.reshape(x, (-1, 1)) for x in (m, beta, sigma))
    edges = [erf(np.log(beta * edge / m) / (sigma * 2**0.5)) for edge in (low, high)]
    return sigma * (np.pi / 2) ** 0.5 * (edges[1] - edges[0]) / np.log(high / low)


class Oracle:
    def __init__(self, protists=14, active=8, passive=3, stages=8, pellets=3):
        edges = np.logspace(-7, -1, protists + 1)
        mp, self.Rp = np.sqrt(edges[:-1] * edges[1:]), 10 ** (6 / protists)
        self.alpha_L = 0.000914 * mp ** (-1 / 3) * (1 - np.exp(-21 * mp ** (1 / 3)))
        self.alpha_N, self.alpha_E = 3.75e-5 * mp ** (-2 / 3), 0.0024 * mp**-0.25
        u, U = (mp / 7.6e-7) ** (1 / 0.819), 2.96e7 * mp**1.221
        self.psi_L = 24 * np.minimum(10**-1.45 * u**0.3, 10**-0.44 * u**-0.2)
        self.psi_N, self.psi_E = 3.9805248 * mp**0.1844, 0.024 * 10**-0.19 * (mp / 1000) ** -0.33
        self.g_max = 1.17 / (U**0.26 / 4.7 + 0.032 / 0.024 * U**-0.34)

        adults = np.r_[np.geomspace(0.2, 1000, active), np.geomspace(0.2, 5, passive)]
        R = self.Rc = 100 ** (1 / (stages - 1))
        m = np.outer(adults, np.r_[R ** (np.arange(1, stages) - 0.5) / 100, 1]).ravel()
        self.first = np.arange(0, m.size, stages)
        self.adult = self.first + stages - 1
        act = np.arange(m.size) < active * stages
        self.a, self.H, self.k = (
            np.where(act, *pair) * m**-0.25
            for pair in ((0.011, 0.0052), (1.37, 0.4), (0.16, 0.048))
        )
        beta, sigma = np.where(act, 1e4, 100), np.where(act, 1.5, 1)
        length = 0.532 * m**0.32
        tau = np.maximum(0, (1.801 * length - 0.695) / (10**0.38 * length**0.93))
        shift = adults.max() / 1e4
        below = np.exp(-(np.log(m / shift) ** 2) / 4.5) * np.where(act, 1, 0.2)
        self.p_htl = np.where(m >= shift * (1 - 1e-9), 1, below)
        self.alike = (np.abs(np.log10(m[:, None] / m)) <= 0.5 + 1e-9).astype(float)

        w = 10**-6.665 * (10**4.547 * m) ** 0.939
        bins = np.geomspace(w.min() * 10 ** (-0.1 * w.min()), 1.1 * w.max(), pellets + 1)
        self.bin = np.digitize(w, bins) - 1
        self.v = 10**-1.214 * (np.sqrt(bins[:-1] * bins[1:]) / 10**-6.665) ** (0.513 / 0.939)

        on_copepods = mean_preference(m, beta, sigma, m / R**0.5, m * R**0.5)
        on_copepods[:, self.adult] = np.exp(
            -(np.log((beta / m)[:, None] * adults) ** 2) / (2 * sigma[:, None] ** 2)
        )
        self.protist_preference = mean_preference(mp, 500, 1, edges[:-1], edges[1:])
        self.preference = np.hstack(
            [
                mean_preference(m, beta, sigma, edges[:-1], edges[1:]),
                on_copepods * np.where(act, 1, 0.2 + 0.8 * tau),
                mean_preference(m, beta, sigma, bins[:-1], bins[1:]),
            ]
        )
        self.K, self.M, self.size = protists, m.size, 1 + protists + m.size + pellets

    def dydt(self, y, light, T, rho, z, deepening=None, deep_nitrogen=140.0):
        """The seasonal scenario if there is a `deepening`, and else the constant one."""
        K, end, first, adult = self.K, self.K + self.M, self.first, self.adult
        N, prey = y[0], y[1:]
        P, C, F = prey[:K], prey[K:end], prey[end:]
        q15, q2, q18 = 1.5 ** ((T - 15) / 10), 2 ** ((T - 15) / 10), 2 ** ((T - 18) / 10)
        if deepening is not None:
            tau = (0.03 + 3e-5 * P.sum()) * z
            light = light * (1 - np.exp(-tau)) / tau

        def uptake(supply, most):
            return supply * most / (supply + most)

        eta_L = uptake(self.alpha_L * light, self.psi_L * q18)
        eta_N = uptake(self.alpha_N * (Q * q15 * N), self.psi_N * q18)
        alpha, psi, E_p = self.alpha_E * q15, self.psi_E * q18, self.protist_preference @ P
        cleared_p = alpha * psi / (alpha * E_p + psi)
        net_uptake = np.minimum(eta_L - 0.2 * q2 * self.g_max, eta_N)
        lysis = 0.03 * q18 / self.Rp * self.g_max * P

        a, H, k, E = self.a * q15, self.H * q2, self.k * q2, self.preference @ prey
        cleared = a * H / (a * E + H)
        predation = (cleared * C) @ self.preference
        on_P = predation[:K] + (cleared_p * P) @ self.protist_preference
        ingestion = cleared * E
        nu = 0.67 * ingestion - k
        g = np.maximum(nu, 0)
        htl = 0.003 / self.Rc * self.p_htl * H * C**0.2 * (self.alike @ C) ** 0.8
        mu = predation[K:end] + htl + g - nu
        with np.errstate(all="ignore"):
            gamma = np.where(g > 0, (mu - g) / np.expm1(np.log(self.Rc) * (mu - g) / g), 0)

        dP = (cleared_p * E_p + net_uptake - lysis - on_P) * P
        dC = (g - gamma - mu) * C
        dC[adult] = -mu[adult] * C[adult]
        onward, eggs = gamma * C, g[adult] * C[adult]
        onward[adult] = 0
        dC[1:] += onward[:-1]
        dC[first] += 0.25 * eggs
        dF = np.bincount(self.bin, 0.33 * ingestion * C, F.size)
        dF -= (0.05 * q2 + predation[end:] + self.v / z) * F
        recycled = 0.05 * q2 * F.sum() + k @ C + 0.75 * eggs.sum() + 0.1 * (lysis @ P + htl @ C)
        dN = rho * (deep_nitrogen - N) + (recycled - net_uptake @ P) / Q

        if deepening is not None:
            seed_p, seed_c = (0.001 * (R**0.5 - R**-0.5) for R in (self.Rp, self.Rc))
            dP += 0.001 * self.g_max * (seed_p - P) - rho * P
            dC -= deepening / z * C
            dC[first] += 0.001 * self.H[first] * (seed_c - C[first])
            dF -= rho * F
        return np.concatenate([[dN], dP, dC, dF])
