import numpy as np
import pandas as pd
import pytest
import requests
from matplotlib.figure import Figure

import gegenforce.client
from gegenforce import GegenforceWarning, Refusal, Survey


def test_a_survey_has_every_combination_with_its_answer_or_refusal(client, monkeypatch):
    monkeypatch.setattr(gegenforce.client, "BATCH_REQUESTS", 4)
    over = {"velocity": [0.2, 0.5], "impact_parameter": np.array([15, 40, 80])}
    with pytest.warns(GegenforceWarning, match="not-answered.* 1 of 6.*captured-orbit") as caught:
        survey = client.survey(client.geodesic, over)
    assert caught[0].filename == __file__
    table = pd.DataFrame(survey)
    assert table.velocity.tolist() == [0.2] * 3 + [0.5] * 3
    assert table["problem.code"][0] == "captured-orbit" and np.isnan(table["orbit.scattering_angle"][0])
    for _, row in table[1:].iterrows():
        alone = client.geodesic(orbit=dict(row[list(over)]))
        assert row["orbit.scattering_angle"] == alone.orbit.scattering_angle

    curves = survey.plot(ax=Figure().subplots()).lines
    assert [curve.get_xdata().tolist() for curve in curves] == [[40, 80], [15, 40, 80]]
    assert curves[1].get_ydata().tolist() == table["orbit.scattering_angle"][3:].tolist()


def test_rows_come_from_a_frame_and_each_point_gets_its_inputs(client):
    survey = client.survey("geodesic", pd.DataFrame({"p": [8, 9], "e": [0.1, 0.2]}), t=[0, 5])
    assert survey["p"].tolist() == [8, 8, 9, 9]
    assert survey["trajectory.t"].tolist() == [0, 5, 0, 5]


def test_keys_of_a_mode_and_its_orbit_need_no_path(client):
    mode = {"orbit": {"energy": 1.1}, "m": 0, "r": 10}
    survey = client.survey("reconstruct_auto", [{"l": 2, "r_min": 5}], mode=mode)
    alone = client.reconstruct_auto(mode=mode | {"l": 2, "orbit": {"energy": 1.1, "r_min": 5}})
    assert survey["value"] == alone.value and survey["error_estimate"] == alone.error_estimate
    assert mode["orbit"] == {"energy": 1.1}


def test_an_input_never_hides_an_answer_of_the_same_name(client):
    survey = client.survey("self_force", {"l_max": [8]}, orbit={"p": 20, "e": 0}, t=0, tolerance=1)
    assert survey["request.l_max"] == survey["l_max"] == 8


def test_a_survey_that_cannot_be_meant_is_refused_at_once(client):
    with pytest.raises(TypeError, match="did you mean tolerance"):
        client.survey("scattering_angle", {"tolerence": [1e-2]})
    with pytest.raises(TypeError, match="did you mean impact_parameter"):
        client.survey("scattering_angle", {"impact_paramter": [20]})
    with pytest.raises(ValueError, match="not a computation"):
        client.survey("angle", {"p": [8]})
    with pytest.raises(Refusal, match="empty"):
        client.survey("geodesic", {"p": []})


def test_a_batch_begun_elsewhere_is_fetched_as_a_survey(client, url):
    batch = {"path": "/geodesic", "requests": [{"orbit": {"energy": 1.1, "rMin": 4}}]}
    job = requests.post(f"{url}/batch", json=batch, headers={"Prefer": "respond-async"}).json()
    assert client.job_result(job["id"], Survey)["r_min"].tolist() == [4]
