"""`probe` and `block`, against closed forms."""

import numpy as np
import pytest

import qmc_lab


def test_the_probe_gives_heliums_local_energy_for_a_batch():
    kappa, positions = 1.7, np.random.default_rng(1).normal(size=(1500, 2, 3))
    radii = np.linalg.norm(positions, axis=2)
    distance = np.linalg.norm(positions[:, 0] - positions[:, 1], axis=1)
    found = qmc_lab.probe("system=helium&jastrow=none", positions, kappa=kappa)
    exact = (kappa - 2) * (1 / radii).sum(axis=1) + 1 / distance - kappa**2
    np.testing.assert_allclose(found.local_energy, exact, rtol=1e-12, atol=1e-12)
    np.testing.assert_allclose(found.force, -2 * kappa * positions / radii[..., None], atol=1e-12)
    np.testing.assert_allclose(found.parameter_derivatives["kappa"], -radii.sum(axis=1))
    assert (found.parameters, found.spins) == ({"kappa": kappa}, ["up", "down"])


@pytest.mark.parametrize(
    ("link", "shape", "batch"),
    [
        ("n=2", (2, 2), ()),
        ("n=2", (4,), ()),
        ("n=2", (5, 4), (5,)),
        ("n=2", (3, 5, 2, 2), (3, 5)),
        ("system=hydrogen", (7, 3), (7,)),
        ("system=quartic", (7,), (7,)),
        ("system=quartic", (), ()),
    ],
)
def test_leading_axes_count_configurations(link, shape, batch):
    found = qmc_lab.probe(link, np.random.default_rng(1).normal(size=shape))
    assert np.shape(found.local_energy) == batch
    assert found.force.shape[:-2] == batch


@pytest.mark.parametrize(
    ("link", "positions", "words"),
    [
        ("n=6", np.ones((2, 6)), r"shape \(6, 2\).*These have \(2, 6\)"),
        ("n=2", np.ones((0, 2, 2)), "no positions"),
        ("n=2", [[[0, 1], [1, 0]], [[1, 1], [1, 1]]], "Configuration 1: Particles 1 and 2"),
        ("n=2", [[0, np.nan], [1, 0]], "^Every coordinate must be a finite"),
        ("system=oscillator", [0], "trial function"),
    ],
)
def test_the_probe_names_what_is_wrong(link, positions, words):
    with pytest.raises(ValueError, match=words):
        qmc_lab.probe(link, positions)


def autoregressive(memory, shape):
    """Of unit variance, with the autocorrelation time (1 + memory)/(1 − memory)."""
    series = np.random.default_rng(1).normal(size=shape)
    for step in range(1, len(series)):
        series[step] = memory * series[step - 1] + np.sqrt(1 - memory**2) * series[step]
    return series


def test_block_finds_the_error_of_a_correlated_series(tmp_path):
    series = 3 + autoregressive(0.9, 200_000)
    found = qmc_lab.block(series)
    assert found.mean == pytest.approx(series.mean(), rel=1e-13)
    assert found.error == pytest.approx(np.sqrt(19 / len(series)), rel=0.1)
    assert found.warnings == []

    np.savetxt(tmp_path / "energies.txt", series)
    assert qmc_lab.block(tmp_path / "energies.txt").error == found.error
    assert qmc_lab.block(series[::2].tolist(), skip=1000).count == 99_000


def test_block_takes_walkers_and_weights():
    table = autoregressive(0.5, (5000, 40))
    by_columns = qmc_lab.block(table, walkers="columns")
    assert by_columns.error == pytest.approx(np.sqrt(3 / table.size), rel=0.3)
    assert qmc_lab.block(table.T, walkers="rows").mean == pytest.approx(by_columns.mean)
    values, weights = table[:, 0], np.exp(table[:, 1])
    assert qmc_lab.block(values, weights=weights).mean == pytest.approx(
        np.average(values, weights=weights)
    )


@pytest.mark.parametrize(
    ("series", "options", "words"),
    [
        (np.ones((50, 3)), {}, "column="),
        ([1.0, np.nan, 2.0], {}, "(?i)nan|finite"),
        ([], {}, "no |empty"),
        ([1.0, 2.0], {"skip": -1}, "skip must be"),
        (np.ones((9, 9)), {"walkers": "both"}, "'rows' or 'columns'"),
        ([1.0, 2.0], {"weights": [1.0]}, "one weight for each"),
    ],
)
def test_block_names_what_is_wrong(series, options, words):
    with pytest.raises(ValueError, match=words):
        qmc_lab.block(series, **options)
