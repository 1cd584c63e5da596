import csv
import re
import subprocess
import sys

import generate
import numpy as np
import pandas as pd
import pytest
import requests
from matplotlib.figure import Figure

from examples import COMPUTATIONS, DOCUMENT, arguments_of, example_of, run_example
from gegenforce import Client, api, load
from gegenforce.codec import to_json

pytestmark = pytest.mark.filterwarnings("ignore::gegenforce.GegenforceWarning")
ORBIT = {"energy": 1.1, "r_min": 4}


@pytest.fixture(scope="module", params=COMPUTATIONS)
def result(request, url):
    return run_example(Client(url, progress=False), request.param)


def test_a_result_records_a_request_that_gives_it_again(client, result):
    assert result.version == DOCUMENT["info"]["version"]
    again = getattr(client, generate.method_name(result.path))(**result.request)
    assert to_json(again) == to_json(result)


def test_a_result_comes_back_whole_from_its_file(result, tmp_path):
    result.save(tmp_path / "result.json")
    loaded = load(tmp_path / "result.json")
    assert (type(loaded), loaded.request, loaded.version) == (type(result), result.request, result.version)
    assert to_json(loaded) == to_json(result)


def read_columns(text):
    def cell(text):
        return float(text) if re.match(r"-?\d", text) else text

    return {name: list(map(cell, cells)) for name, *cells in zip(*csv.reader(text.splitlines()), strict=True)}


def test_a_results_table_is_the_services(url, result, tmp_path):
    result.save(tmp_path / "result.csv")
    own = read_columns((tmp_path / "result.csv").read_text("utf-8"))
    text = requests.post(url + result.path, json=example_of(result.path), headers={"Accept": "text/csv"}).text
    served = {
        ".".join(map(generate.python_name, name.split("."))): cells
        for name, cells in read_columns(text).items()
    }
    assert own == served
    pd.testing.assert_frame_equal(pd.DataFrame(result), result.to_pandas())


def test_a_result_shows_itself_briefly_and_has_a_plot(result):
    assert len(repr(result)) < 800 and len(result._repr_html_()) < 8000
    ax = result.plot(ax=Figure().subplots())
    drawn = [line.get_ydata() for line in ax.lines] + [
        [bar.get_width()] for bar in ax.patches if hasattr(bar, "get_width")
    ]
    assert any(np.isfinite(np.asarray(values, float)).any() for values in drawn)


def test_a_survey_of_any_route_is_a_table_a_plot_and_a_file(client, result, tmp_path):
    survey = client.batch(result.path, [arguments_of(result.path), {"nonsense": 1}])
    assert to_json(survey.results[0].answer) == to_json(result)
    assert survey["problem.code"].tolist()[-2:] == [None, "unknown-field"]
    assert survey.plot(ax=Figure().subplots()).has_data()
    survey.save(tmp_path / "survey.json")
    pd.testing.assert_frame_equal(load(tmp_path / "survey.json").to_pandas(), survey.to_pandas())


def test_the_request_has_the_defaults_and_is_a_copy(client):
    orbit = {"velocity": 0.5, "impact_parameter": 20}
    force = client.self_force(orbit=orbit, r=np.array([20.0, 30.0]), l_max=8, include="multipoles")
    orbit["velocity"] = 0
    assert force.request["tolerance"] == 1e-4 and force.request["orbit"]["velocity"] == 0.5
    assert force.l_max.dtype == np.int64
    terms = force.to_pandas("multipoles")
    assert terms[terms.r == force.r[1]].Ft.tolist() == force.multipoles[1].Ft.tolist()
    line = force.plot("r", "total.Fr", ax=Figure().subplots()).lines[0]
    assert line.get_ydata().tolist() == force.total.Fr.tolist()


def test_a_long_answer_has_a_short_repr_and_its_text_stays_text(client):
    answer = client.modes(orbit=ORBIT, l=2, m=2, r=10, omega=np.linspace(0.1, 1, 500), include=["amplitudes"])
    answer.warnings.append(api.Caveat("odd", "<script>"))
    assert len(repr(answer)) < 300 and "'odd'" in repr(answer)
    assert "<script>" not in answer._repr_html_() and "500 rows" in answer._repr_html_()


@pytest.mark.parametrize("text", ["", "t,r\n0,4\n", "[]", '{"path": "/geodesic"}'])
def test_another_file_is_refused_by_name(tmp_path, text):
    (tmp_path / "other.json").write_text(text)
    with pytest.raises(ValueError, match="other.json is damaged"):
        load(tmp_path / "other.json")


def test_pandas_matplotlib_and_ipywidgets_are_optional(url, tmp_path):
    code = f"""
import sys, types
sys.modules.update(pandas=None, matplotlib=None, ipywidgets=None)
kernel = types.SimpleNamespace(config={{"IPKernelApp": {{}}}})
sys.modules["IPython"] = types.SimpleNamespace(get_ipython=lambda: kernel)
import gegenforce
survey = gegenforce.Client("{url}").survey("geodesic", {{"r_min": [4, 5]}}, orbit={{"energy": 1.1}})
survey.save("survey.csv"), survey._repr_html_()
for call in (survey.to_pandas, survey.plot):
    try:
        call()
    except ImportError as error:
        print(error)
"""
    done = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, capture_output=True, text=True)
    assert done.stderr == ""
    assert re.findall(r"pip install (\w+)", done.stdout) == ["pandas", "matplotlib"]


def test_mypy_accepts_the_examples_of_the_docs(tmp_path):
    root = generate.DOCUMENT.parents[1]
    for page in [root / "README.md", *root.glob("docs/*.md")]:
        if blocks := re.findall(r"^```python\n(.*?)^```", page.read_text("utf-8"), re.M | re.S):
            (tmp_path / f"{page.stem.replace('-', '_')}_page.py").write_text("\n".join(blocks), "utf-8")
    done = subprocess.run([sys.executable, "-m", "mypy", "."], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
