import inspect
import io
import signal
import subprocess
import sys
import time
from fractions import Fraction

import generate
import numpy as np
import pandas as pd
import pytest
import requests

from examples import COMPUTATIONS, example_of, run_example
from gegenforce import Client, GegenforceWarning, Refusal, api

ORBIT = {"energy": 1.1, "r_min": 4}


def assert_same(decoded, data):
    """Every number of the JSON answer is in the client's answer, bit for bit."""
    if isinstance(data, dict) and data.keys() == {"re", "im"}:
        assert np.array_equal(decoded, np.array(data["re"]) + 1j * np.array(data["im"]))
    elif isinstance(data, dict) and not isinstance(decoded, dict):
        for name, inner in data.items():
            assert_same(getattr(decoded, generate.python_name(name)), inner)
    elif isinstance(decoded, list):
        for pair in zip(decoded, data, strict=True):
            assert_same(*pair)
    else:
        assert np.array_equal(decoded, data)


@pytest.mark.filterwarnings("ignore::gegenforce.GegenforceWarning")
@pytest.mark.parametrize("path", COMPUTATIONS)
def test_each_method_gives_what_its_route_gives(client, url, path):
    assert_same(run_example(client, path), requests.post(url + path, json=example_of(path)).json())


@pytest.mark.parametrize("path", COMPUTATIONS)
def test_each_csv_answer_loads_into_pandas_and_numpy(url, path):
    text = requests.post(url + path, json=example_of(path), headers={"Accept": "text/csv"}).text
    frame = pd.read_csv(io.StringIO(text))
    assert frame.size > 0 and frame.notna().all(axis=None)
    numbers = frame.select_dtypes("number")
    columns = [frame.columns.get_loc(name) for name in numbers]
    loaded = np.loadtxt(io.StringIO(text), delimiter=",", skiprows=1, usecols=columns, ndmin=2)
    np.testing.assert_allclose(loaded, numbers, rtol=1e-12)  # pandas rounds the last digits


def test_modes_are_complex_arrays_with_the_symmetry_in_m_and_omega(client):
    omega = np.linspace(0.1, 1, 5)
    ahead = client.modes(orbit=ORBIT, l=np.int64(2), m=2, r=10, omega=omega)
    mirrored = client.modes(orbit=ORBIT, l=2, m=-2, r=10, omega=-omega)
    assert ahead.psi.dtype == np.complex128
    np.testing.assert_allclose(mirrored.psi, ahead.psi.conj(), rtol=1e-9)


def test_scalars_ranges_and_exact_numbers_are_taken(client):
    orbit = {"energy": Fraction(11, 10), "r_min": np.longdouble(4)}
    assert client.geodesic(orbit=orbit, t=0).trajectory.r == pytest.approx([4])
    for t in (range(3), (0, 1, 2), np.arange(3, dtype=np.float32), {"from_": 0, "to": 2, "step": 1}):
        assert client.geodesic(orbit=orbit, t=t).trajectory.t.tolist() == [0, 1, 2]


def test_a_complex_array_goes_in_as_a_spectrum(client):
    omega = np.arange(0, 50, 0.02)
    value = (3 / (1 - 1j * omega) - 2 / (2 + 1j * omega)) / (2 * np.pi)
    answer = client.reconstruct_auto(
        spectrum={"omega": omega, "value": value, "real": True, "jumps": [0]}, t=[1], tolerance=1e-5
    )
    assert answer.value == pytest.approx([3 / np.e], abs=1e-6)


def test_a_file_from_savetxt_is_stored_bit_for_bit_and_deleted(client, tmp_path):
    omega = np.linspace(0, 3, 31)
    value = np.exp(1j * omega) / 3
    np.savetxt(tmp_path / "psi.txt", np.column_stack([omega, value]))
    id = client.upload(tmp_path / "psi.txt").id
    assert id == client.upload_arrays(omega, value).id
    assert np.array_equal(client.spectrum(id).value, value)
    client.delete_spectrum(id)
    with pytest.raises(Refusal) as caught:
        client.spectrum(id)
    assert caught.value.status == 404


def test_options_settle_an_ambiguous_file(client):
    stored = client.upload(b"2\n7 0 1 2\n8 1 3 4", columns="2,3,4", skip_lines=1)
    assert client.spectrum(stored.id).value.tolist() == [1 + 2j, 3 + 4j]


def test_a_refusal_is_an_exception_with_its_code_and_field(client):
    with pytest.raises(Refusal, match="captur") as caught:
        client.geodesic(orbit={"energy": 1.1, "angular_momentum": 1})
    assert (caught.value.code, caught.value.status) == ("captured-orbit", 422)
    with pytest.raises(Refusal, match="did you mean r_min") as caught:
        client.geodesic(orbit={"energy": 1.1, "rmin": 4})
    assert caught.value.field == "orbit.rmin"


@pytest.mark.parametrize("t", [[np.nan], np.array([1j]), np.ma.array([1.0], mask=[True]), [None]])
def test_values_that_json_would_distort_are_refused(client, t):
    with pytest.raises(Refusal) as caught:
        client.geodesic(orbit=ORBIT, t=t)
    assert caught.value.field == "t"


def test_a_warning_points_at_the_callers_line(client):
    with pytest.warns(GegenforceWarning) as caught:
        client.upload(b"x,y,z\n0,1,2\n1,3,4")
        client.reconstruct_auto(example="toy", omega_max=3, tolerance=1e-15)
    assert str(caught[0].message).startswith("columns-assumed")
    assert len(caught) > 1 and {warning.filename for warning in caught} == {__file__}


def test_a_job_begun_elsewhere_can_be_fetched(client, url):
    request = {"orbit": {"energy": 1.1, "rMin": 4}}
    job = requests.post(f"{url}/geodesic", json=request, headers={"Prefer": "respond-async"}).json()
    assert client.job_result(job["id"], api.GeodesicAnswer).orbit.p == client.geodesic(orbit=ORBIT).orbit.p
    assert client.health().status == "ok"


def test_a_long_call_shows_a_bar_and_ctrl_c_cancels_its_job(client, url):
    code = f"""
import signal, gegenforce
signal.signal(signal.SIGINT, signal.default_int_handler)
omega = {{"from_": 5, "to": 15, "step": 1e-4}}
gegenforce.Client("{url}").modes(orbit={ORBIT}, l=60, m=0, r=300, omega=omega)
"""
    with subprocess.Popen([sys.executable, "-c", code], stderr=subprocess.PIPE) as process:
        assert b"/modes" in process.stderr.read(20)
        job = client.jobs()[0]
        process.send_signal(signal.SIGINT)
        assert b"KeyboardInterrupt" in process.stderr.read()
    assert job.state == "running"
    while (state := client.jobs()[0].state) == "running":
        time.sleep(0.1)
    assert state == "cancelled"


@pytest.mark.parametrize("given", [ORBIT, {"velocity": 1e-5, "impact_parameter": 1e7}, {"p": 8, "e": 0.3}])
def test_a_returned_orbit_is_the_same_orbit_to_the_last_bit(client, given):
    first = client.geodesic(orbit=given)
    for orbit in (first, first.orbit):
        again = client.geodesic(orbit=orbit)
        assert again.request == first.request and repr(again.orbit) == repr(first.orbit)


def test_a_returned_orbit_goes_inside_a_mode(client):
    mode = {"orbit": client.geodesic(orbit=ORBIT).orbit, "l": 2, "m": 2, "r": 10}
    assert client.reconstruct_auto(mode=mode).request["mode"]["orbit"] == ORBIT


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"orbit": {"E": 1.1, "r_min": 4}}, r"did you mean energy\?"),
        ({"orbit": {"energy": 1.1, "r_mim": 4}}, r"^orbit\.r_mim is not .* did you mean r_min"),
        ({"orbit": {"energy": 1.1}}, r"energy \+ r_min, energy \+ angular_momentum"),
        ({"orbit": ORBIT, "t": {"to": 1, "step": 1}}, r"t\.from_ is missing"),
        ({"orbit": ORBIT, "r_star": "rStar"}, r'^r_star\[0\] is the text "rStar"'),
    ],
)
def test_refusals_use_pythons_names(client, arguments, words):
    with pytest.raises(Refusal, match=words):
        client.geodesic(**arguments)


def test_a_wrong_call_is_a_type_error(client):
    with pytest.raises(TypeError, match="did you mean l_max"):
        client.self_force(orbit=ORBIT, lmax=4)
    with pytest.raises(TypeError, match="missing .* 'orbit'"):
        client.self_force(t=0)


def test_help_shows_an_orbits_keys_and_the_real_defaults():
    assert inspect.signature(Client.self_force).parameters["tolerance"].default == 1e-4
    for method in (Client.self_force, Client.reconstruct_auto):
        assert "velocity + impact_parameter" in " ".join(method.__doc__.split())


def test_an_address_needs_no_scheme(url):
    assert Client(url.removeprefix("http://") + "/").url == url
    with pytest.raises(Refusal, match="not an address"):
        Client("localhost:port")
