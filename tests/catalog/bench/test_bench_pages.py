"""The test bench in the browser: entering, comparing with the catalog, and publishing."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from playwright.sync_api import expect

from catalog import snapshot
from catalog.models import BatchChange, BenchTest, Point, Pump
from tests.catalog.files.sheets import PUMPS, load

pytestmark = pytest.mark.django_db

BARS = (1, 2, 3, 4)


def readings(slip):
    """10 cm³/rev at 1400 rpm, less this many L/min a bar."""
    return "rpm\tdp (bar)\tL/min\ttorque (Nm)\n" + "".join(
        f"1400\t{bar}\t{14 - slip * bar:.2f}\t{0.3 * bar + 0.2:.2f}\n" for bar in BARS
    )


@pytest.fixture
def pump():
    load(PUMPS)
    return Pump.objects.get(model="G1")


def enter(client, user, **fields):
    client.force_login(user)
    return client.post(reverse("bench:new"), {"name": "Run 1", **fields}, follow=True)


def test_typed_readings_give_figures_and_four_curves(page, sign_in, engineer):
    engineer.units = "metric"
    engineer.save()
    sign_in(page, engineer)
    page.goto(reverse("bench:new"))
    page.get_by_label("Name").fill("Armfield")
    page.get_by_label("Displacement").fill("10.286")
    page.get_by_label("Unit of torque").fill("mNm")
    columns = ("speed", "inlet pressure", "outlet pressure", "flow", "torque")
    for row, cells in enumerate((("1400", "-5", "200", "13.2", "900"), ("", "-5", "400", "l2", "1500")), 1):
        for column, text in zip(columns, cells, strict=True):
            page.get_by_label(f"Reading {row}, {column}").fill(text)
    page.get_by_role("button", name="Save and show the results").click()

    expect(page.get_by_label("Reading 2, flow")).to_have_accessible_description("“l2” is not a number.")
    page.get_by_label("Reading 2, flow").fill("12")
    page.get_by_role("button", name="Save and show the results").click()

    first = page.get_by_role("region", name="Results of each reading").locator("tbody tr").first
    for figure in ("20.95 m", "0.1319 kW", "0.0451 kW", "34.2 %", "91.7 %"):
        expect(first).to_contain_text(figure)
    expect(page.locator(".charts figure")).to_have_count(4)


def test_a_file_is_kept_as_cells_that_can_be_edited(client, engineer):
    text = "Lauf;rpm;psi;gpm\n1;1.400;7,5;3,125\n"
    response = enter(client, engineer, file=SimpleUploadedFile("rig.csv", text.encode("utf-16")))
    assert "Ignored columns: A “Lauf”." in response.text
    assert BenchTest.objects.get().cells[1:] == [["rpm", "psi", "gpm"], ["1400", "7.5", "3.125"]]


def test_bad_readings_save_nothing_and_stay_in_the_form(client, engineer):
    response = enter(client, engineer, pasted=readings(0.3).replace("13.70", "much"))
    assert "row 2, column C “L/min”: “much” is not a number." in response.text
    assert "much\t0.50" in response.text
    assert not BenchTest.objects.exists()


@pytest.mark.parametrize(("slip", "verdict"), [(0.31, "No sign of wear"), (0.9, "Signs of wear")])
def test_wear_shows_against_the_catalog(client, engineer, pump, slip, verdict):
    load("model,rpm,bar,L/min,cSt\n" + "".join(f"G1,1400,{bar},{14 - 0.3 * bar:.2f},1\n" for bar in BARS))
    response = enter(client, engineer, pump=pump.pk, pasted=readings(slip))
    assert verdict in response.text
    changes = [(14 - slip * bar) / (14 - 0.3 * bar) - 1 for bar in BARS]
    assert [each.flow_change for each in response.context["wear"].comparisons] == pytest.approx(changes)


def test_a_pump_without_figures_cannot_be_compared(client, engineer, pump):
    response = enter(client, engineer, pump=pump.pk, pasted=readings(0.3))
    assert "wear" not in response.context
    assert str(response.context["no_comparison"]) in response.text


def test_only_a_catalog_admin_publishes_and_only_after_a_preview(client, engineer, catalog_admin, pump):
    enter(client, engineer, pump=pump.pk, pasted=readings(0.3), viscosity="46")
    address = reverse("bench:publish", args=[BenchTest.objects.get().pk])
    assert client.post(address).status_code == 403
    client.force_login(catalog_admin)
    assert client.get(address).context["report"]["changes"] == 4
    assert not Point.objects.exists()

    client.post(address)
    client.post(address)

    point, *others = snapshot.pump(pump.pk).points
    assert len(others) == 3
    figures = (point.speed, point.pressure, point.flow, point.power, point.viscosity)
    assert figures == pytest.approx((1400, 1e5, 13.7 / 60_000, 73.304, 46e-6), rel=1e-4)
    assert BatchChange.objects.get(kind=BatchChange.Kind.BENCH).user == catalog_admin


def test_an_oil_needs_its_viscosity_to_be_published(client, catalog_admin, pump):
    enter(client, catalog_admin, pump=pump.pk, pasted=readings(0.3), density="0.88")
    response = client.post(reverse("bench:publish", args=[BenchTest.objects.get().pk]), follow=True)
    assert "its viscosity is needed" in response.text
    assert not Point.objects.exists()


def test_a_test_is_changed_by_its_author_or_a_catalog_admin(client, engineer, catalog_admin, reader):
    enter(client, catalog_admin, pasted=readings(0.3))
    pk = BenchTest.objects.get().pk
    for user in (engineer, reader):
        client.force_login(user)
        assert client.get(reverse("bench:test", args=[pk])).status_code == 200
        assert {
            client.post(reverse(f"bench:{view}", args=[pk])).status_code for view in ("edit", "delete")
        } == {403}
    client.force_login(catalog_admin)
    client.post(reverse("bench:delete", args=[pk]))
    assert not BenchTest.objects.exists()


def test_displacement_from_geometry(client, engineer):
    client.force_login(engineer)
    sizes = {"shape": "vane", "outer": "50 mm", "inner": "40 mm", "width": "4 cm"}
    assert "113.1 cm³/rev" in client.get(reverse("bench:geometry"), sizes).text  # 36π
    assert "must be greater" in client.get(reverse("bench:geometry"), sizes | {"inner": "60 mm"}).text
