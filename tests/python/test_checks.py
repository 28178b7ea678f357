"""`probe` and `block`, against closed forms."""

import numpy as np
import pandas as pd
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
        ("n=2", np.ma.masked_equal([[0, 1], [2, 3]], 3), "masked"),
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


def test_block_leaves_out_what_is_masked():
    series = autoregressive(0.5, 5000)
    series[[10, 3000]] = 1e6, np.nan
    masked = np.ma.masked_greater(np.ma.masked_invalid(series), 100)
    found = qmc_lab.block(masked, skip=100)
    assert (found.count, found.mean) == (4899, pytest.approx(masked[100:].mean()))
    assert "2 masked values are left out." in found.notes
    weights = np.ma.masked_greater(np.arange(5000.0), 4000)
    mean = np.ma.average(masked, weights=weights)
    assert qmc_lab.block(masked, weights=weights).mean == pytest.approx(mean)


def test_block_reads_a_data_frame_as_it_does_its_file(tmp_path):
    energy, other = autoregressive(0.5, (3000, 2)).T
    frame = pd.DataFrame({"run": "a", "E2": energy**2, "Energy": energy, "Weight": np.exp(energy)})
    frame["w"] = np.exp(other)
    frame.to_csv(tmp_path / "frame.csv", index=False)
    for table in (frame, frame.to_records(index=False), dict(frame), tmp_path / "frame.csv"):
        found = qmc_lab.block(table)
        assert (found.column.number, found.column.name, found.weights.name) == (
            3,
            "Energy",
            "Weight",
        )
        assert found.mean == pytest.approx(np.average(energy, weights=frame.Weight))
        chosen = qmc_lab.block(table, column="E2", weights="w")
        assert chosen.mean == pytest.approx(np.average(energy**2, weights=frame.w))
    walkers = frame[["run", "Energy", "w"]]
    mean = walkers[["Energy", "w"]].to_numpy().mean()
    assert qmc_lab.block(walkers, walkers="columns").mean == pytest.approx(mean)


@pytest.mark.parametrize(
    ("series", "options", "words"),
    [
        (np.ones((50, 3)), {}, "column="),
        ([1.0, np.nan, 2.0], {}, "(?i)nan|finite"),
        ([], {}, "no |empty"),
        ([1.0, 2.0], {"skip": -1}, "skip must be"),
        (np.ones((9, 9)), {"walkers": "both"}, "'rows' or 'columns'"),
        (np.ma.masked_less(np.arange(90).reshape(30, 3), 1), {"column": 2}, "masked cells"),
        (pd.DataFrame({"a": [1, 3, 2], "b": [2, 5, 1]}), {}, "“a”, 2 “b”"),
        ([1.0, 2.0], {"weights": [1.0]}, "one weight for each"),
    ],
)
def test_block_names_what_is_wrong(series, options, words):
    with pytest.raises(ValueError, match=words):
        qmc_lab.block(series, **options)


def test_a_count_of_rows_never_stands_in_for_a_column_of_text():
    with pytest.raises(ValueError, match="counts the rows"):
        qmc_lab.block({"step": range(300), "energy": ["failed"] * 300})
