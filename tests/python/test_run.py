"""`run` and its results. QMC_BIN is the checkout's own `qmc`, with which they are compared."""

import json
import os
import pickle
import resource
import signal
import subprocess
import sys
import threading
import time
import warnings
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import numpy as np
import pytest

import qmc_lab

BRIEF = {"walkers": 8, "warmup": 100, "steps": 300}
ENDLESS = "n=6&walkers=32&steps=1e8"


def native(link):
    printed = subprocess.check_output([os.environ["QMC_BIN"], "run", link, "--json"])
    return json.loads(printed)


def assert_holds(shown, fields, path=""):
    """Every field of the JSON is there in Python, with the same bits."""
    if isinstance(fields, dict):
        for name, value in fields.items():
            if name not in ("seconds", "threads", "threads_used"):
                part = shown[name] if isinstance(shown, dict) else getattr(shown, name)
                assert_holds(part, value, f"{path}.{name}")
    elif isinstance(shown, np.ndarray):
        assert shown.ravel().tolist() == np.ravel(fields).tolist(), path
    elif isinstance(fields, list):
        for one, other in zip(shown, fields, strict=True):
            assert_holds(one, other, path)
    else:
        assert shown == fields, path


@pytest.mark.parametrize(
    "link",
    [
        "n=3",
        "system=helium&method=dmc",
        "n=4&jastrow=backflow&iterations=2",
        "system=oscillator&dim=2",
        "system=custom&n=2&psi=exp(-(x1-9)^2-(x2-9)^2)&potential=(x1-9)^2+(x2-9)^2",
        "method=dmc&scan=dt:0.01,0.02,0.04",
        "scan=n:1:4:4&scan2=spin:0,1",
        "system=h2plus&scan=R:1:3:5",
        "coulomb=off&scan=alpha:0.7:1.3:5",
        "optimize=sr&iterations=2&scan=beta:0.3,0.5",
    ],
)
def test_a_result_is_that_of_the_command_to_the_last_bit(link):
    result = qmc_lab.run(link, **BRIEF)
    assert_holds(result, native(result.link))


def test_hydrogen_has_its_known_energy():
    result = qmc_lab.run(system="hydrogen", kappa=1.2, walkers=64, steps=4000)
    assert abs(result.energy.mean - (1.2**2 / 2 - 1.2)) < 4 * result.energy.error < 8e-3
    assert isinstance(result.trace.value, np.ndarray)
    assert result.densities.map.values.shape == (result.densities.map.size,) * 2
    assert result.fingerprint == qmc_lab.run(result.link, threads=1).fingerprint


def test_keywords_take_python_values_and_change_a_link():
    def link(*text, **keys):
        return qmc_lab.run(*text, **BRIEF, **keys).link

    assert link(coulomb=False, n=np.int64(6), ω=np.float32(0.5)) == link(
        "coulomb=off&n=6&omega=0.5"
    )
    assert link(scan=("alpha", np.array([0.9, 1 / 3]))) == link("scan=alpha:0.9,1/3")
    assert link(system="custom", potential="x^4 + x^2", psi="exp(-A*x^2)", A=1) == link(
        "system=custom&potential=x^4%2Bx^2&psi=exp(-A*x^2)&A=1"
    )
    # The defaults of two electrons do not stick to six.
    assert link(f"https://example.org/?{link(beta=0.3)}", N=6, beta=None) == link(n=6)


@pytest.mark.parametrize(
    ("keys", "error", "words"),
    [
        ({"omgea": 1}, ValueError, "Did you mean `omega`"),
        ({"n": 2.5}, ValueError, "n must be a whole number"),
        ({"omega": float("nan")}, ValueError, "omega=nan is not allowed"),
        ({"omega": "1&n=6"}, ValueError, "not allowed"),
        ({"system": "custom", "psi": "exp(-2x)"}, ValueError, r"2\*x"),
        ({"threads": 0}, ValueError, "threads must be"),
        ({"omega": [1, 2]}, ValueError, r"one value, not 2.*scan=\('omega'"),
        ({"omega": np.arange(1, 3)}, ValueError, "one value, not 2"),
        ({"n": (2, 0)}, ValueError, "one value, not 2"),
        ({"omega": []}, ValueError, "one value, not 0"),
        ({"scan": ("omega", ["1,5", 2])}, ValueError, "may hold a comma"),
        ({"scan": ("omega", np.ma.masked_less([1, 2], 2))}, ValueError, "masked"),
        ({"error": 1e-5}, ValueError, "use `target_error`"),
        ({"omega": {}}, TypeError, "omega must be text"),
        ({"scan": [1, 2]}, TypeError, "a key with its values"),
    ],
)
def test_bad_input_is_named(keys, error, words):
    with pytest.raises(error, match=words):
        qmc_lab.run(**keys)


def test_another_method_measures_the_same_trial_function():
    diffusion = qmc_lab.run(system="helium", method="dmc", kappa=2, **BRIEF)
    assert qmc_lab.run(diffusion.link, method="vmc").parameters == diffusion.parameters


def test_a_doubtful_result_warns_at_the_line_that_asked_for_it():
    with pytest.warns(qmc_lab.ResultWarning) as caught:
        result = qmc_lab.run(walkers=1, warmup=10, steps=30)
    assert not result.reliable
    assert [warning.filename for warning in caught] == [__file__] * len(result.warnings)
    with pytest.warns(qmc_lab.ResultWarning, match="gave no result"):
        qmc_lab.run(coulomb=False, scan="n:2,10", scan2="dim:2,3", **BRIEF)

    with warnings.catch_warnings(action="error"):
        shared = qmc_lab.run(system="hydrogen", **BRIEF).shared_link
        qmc_lab.run(shared)
        qmc_lab.run(shared, seed=2)
    with pytest.warns(qmc_lab.ResultWarning, match="Not reproduced"):
        qmc_lab.run(shared.replace("steps=300", "steps=301"))


@pytest.mark.parametrize(
    "link",
    ["system=bosons&a=0.1", "system=helium&method=dmc&scan=dt:0.1,0.2,0.4", "system=oscillator"],
)
def test_all_that_is_printed_is_spelled_in_ascii(link):
    result = qmc_lab.run(link, **BRIEF)
    shown = [result, repr(result), result.warnings, result.units, result.charts]
    text = "\n".join(map(str, shown))
    assert text.isascii()
    assert "\\u" not in text


def test_a_full_disk_leaves_saved_files_as_they_are(tmp_path):
    result = qmc_lab.run(system="helium", **BRIEF)
    result.save(tmp_path)
    result.charts["trace"].save(tmp_path / "trace.pdf")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    other = qmc_lab.run(result.link, seed=2)
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (2000, limits[1]))
    try:
        with pytest.raises(OSError, match="too large"):
            other.save(tmp_path)
        with pytest.raises(OSError, match="too large"):
            other.charts["trace"].save(tmp_path / "trace.pdf")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_scan_goes_into_pandas():
    scan = qmc_lab.run(system="hydrogen", scan=("kappa", [0.8, 1, 1.2]), **BRIEF)
    frame = scan.to_pandas()
    assert frame.kappa.tolist() == [0.8, 1, 1.2]
    assert frame.energy.tolist() == [point.energy.mean for point in scan.points]
    assert frame.energy_error.tolist() == [point.energy.error for point in scan.points]


def test_a_result_is_saved_and_loaded(tmp_path):
    result = qmc_lab.run(system="helium", **BRIEF)
    result.save(tmp_path / "new")
    for copy in (qmc_lab.load(tmp_path / "new/result.json"), pickle.loads(pickle.dumps(result))):
        assert (copy.to_json(), copy.energy) == (result.to_json(), result.energy)
    assert f"check={result.fingerprint}" in result.shared_link
    result.charts["trace"].save(tmp_path / "trace.pdf")
    assert (tmp_path / "trace.pdf").read_bytes().startswith(b"%PDF")
    with pytest.raises(ValueError, match="not a QMC Lab result"):
        qmc_lab.load(tmp_path / "trace.pdf")


def test_a_notebook_gets_charts_and_no_markup_from_a_file(tmp_path):
    fields = json.loads(qmc_lab.run(system="oscillator", ends="fixed", **BRIEF).to_json())
    fields["warnings"][0]["message"] = fields["link"] = "<script>alert(1)</script>"
    (tmp_path / "edited.json").write_text(json.dumps(fields))
    result = qmc_lab.load(tmp_path / "edited.json")
    html = result._repr_html_()
    assert html.count('<img src="data:image/svg+xml') == 4
    assert "<script" not in html
    assert ElementTree.fromstring(result.charts["path"]._repr_svg_()).tag.endswith("svg")


def test_python_goes_on_while_a_run_computes():
    finished = threading.Event()
    with ThreadPoolExecutor() as pool:
        session = qmc_lab._native.Session(ENDLESS, [], 1)
        started = time.monotonic()
        pool.submit(lambda: (session.advance(1000), finished.set()))
        turns = 0
        while not finished.is_set():
            turns += 1
            time.sleep(0.01)
    # Were the GIL held, this thread would get one turn before the slice, and one after.
    assert turns > 5
    assert time.monotonic() - started >= 1


def interrupted(command):
    """Sends Ctrl-C once the command has shown its progress."""
    with subprocess.Popen(command, stderr=subprocess.PIPE, bufsize=0) as child:
        try:
            assert child.stderr.read(1)
            child.send_signal(signal.SIGINT)
            printed = child.communicate(timeout=60)[1].decode()
        finally:
            child.kill()
    return child.returncode, printed


def test_a_long_run_shows_progress_and_stops_on_ctrl_c():
    _, printed = interrupted([sys.executable, "-c", f"import qmc_lab; qmc_lab.run('{ENDLESS}')"])
    assert "% |" in printed
    assert printed.endswith("KeyboardInterrupt\n")


def test_the_package_holds_the_command(tmp_path):
    qmc = [sys.executable, "-c", "from qmc_lab._command import main; raise SystemExit(main())"]
    link = "system=helium&walkers=8&steps=200"
    result = json.loads(subprocess.check_output([*qmc, "run", link, "--json"]))
    assert result["fingerprint"] == native(link)["fingerprint"]
    assert subprocess.run([*qmc, "run", "omgea=1"], capture_output=True).returncode == 2
    assert interrupted([*qmc, "run", ENDLESS])[0] == -signal.SIGINT
    assert interrupted([*qmc, "run", ENDLESS, "--checkpoint", tmp_path / "saved"])[0] == 130
