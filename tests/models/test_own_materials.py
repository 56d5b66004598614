import pytest
from django.conf import settings
from django.contrib.auth.models import User
from django.core.management import call_command

from calculator.models import Friction, Material, TablesVersion
from calculator.models.loader import EXTENSIBLE
from tests.support import errors, page, values

pytestmark = pytest.mark.django_db
BAR = {"length_mm": 1000, "area_mm2": 100, "temp_c": 70}


@pytest.fixture
def staff(client):
    client.force_login(
        User.objects.create(username="staff", is_staff=True), "django.contrib.auth.backends.ModelBackend"
    )
    return client


@pytest.fixture
def add(staff, django_capture_on_commit_callbacks):
    def add(alpha=None, **fields):
        form = {"name": "Книжни <челик>", "e_mpa": 200000, "poisson": "0,3", "source": "Our book", **fields}
        rows = {
            "TOTAL_FORMS": int(bool(alpha)),
            "INITIAL_FORMS": 0,
            "0-to_c": 100,
            "0-alpha": alpha or "",
        }
        with django_capture_on_commit_callbacks(execute=True):
            response = staff.post(
                "/admin/calculator/material/add/", form | {f"expansioncoefficient_set-{k}": v for k, v in rows.items()}
            )
        assert response.status_code == 302
        return Material.objects.get(name=form["name"])

    return add


def test_an_own_material_is_used_at_once(add):
    edits = TablesVersion.objects.get().edits
    material = add(alpha="11,5", group="steel")
    assert values("thermal-stress", BAR, material=material.pk)["stress_mpa"] == pytest.approx(-200000 * 11.5e-6 * 50)
    assert values("thermal-stress", BAR, material="steel")["alpha"] == 12
    assert "Книжни &lt;челик&gt;" in page("/tables/")
    assert TablesVersion.objects.get().edits > edits


@pytest.mark.parametrize("mode", ["", "check"])
def test_its_name_stays_text_in_a_task(add, mode):
    html = page("/thermal-stress/", BAR, material=add(alpha="11,5").pk, mode=mode)
    assert "<dd>Книжни &lt;челик&gt;</dd>" in html
    assert "<челик>" not in html


def test_without_coefficients_it_borrows_a_groups_or_asks(add):
    assert (
        values("thermal-stress", BAR, material=add(group="brass").pk)["alpha"]
        == values("thermal-stress", BAR, material="brass")["alpha"]
    )
    assert "alpha" in errors("thermal-stress", BAR, material=add(name="Bare").pk)


def test_an_own_material_cannot_take_over_a_shipped_name(add):
    add(name="steel", e_mpa=100000)
    assert values("thermal-stress", BAR, material="STEEL")["e_mpa"] == 210000


def test_an_own_material_can_be_edited_and_deleted(add, staff):
    path = f"/admin/calculator/material/{add(alpha='11').pk}"
    assert b'name="_save"' in staff.get(f"{path}/change/").content
    assert staff.post(f"{path}/delete/", {"post": "yes"}).status_code == 302
    assert not Material.objects.filter(source="Our book").exists()


@pytest.mark.parametrize("row", ["material/steel", "friction/e335-dry"])
def test_shipped_rows_are_read_only(admin_client, row):
    assert admin_client.get(f"/admin/calculator/{row}/change/").status_code == 200
    assert admin_client.post(f"/admin/calculator/{row}/change/", {"name": "x"}).status_code == 403
    assert admin_client.post(f"/admin/calculator/{row}/delete/", {"post": "yes"}).status_code == 403


def test_an_instructor_who_is_not_staff_has_no_admin(client):
    client.force_login(User.objects.create(username="plain"), "django.contrib.auth.backends.ModelBackend")
    assert client.get("/admin/calculator/material/").status_code == 302


def test_loading_fixtures_again_leaves_own_rows_alone(add):
    assert all(row.shipped for model in EXTENSIBLE for row in model.objects.all())
    material = add(alpha="11", name="c45")
    friction = Friction.objects.create(name="e335-dry", slip="0.2")
    call_command("loaddata", *settings.FIXTURE_DIRS[0].glob("*.json"), verbosity=0)
    assert Material.objects.get(pk=material.pk).expansioncoefficient_set.get().alpha == 11
    assert Friction.objects.filter(pk=friction.pk, slip="0.2").exists()
