"""The admin: own materials and coefficients, and accounts. Shipped rows can only be looked at."""

from typing import TYPE_CHECKING, Any

from django import forms
from django.contrib import admin
from django.contrib.auth.admin import GroupAdmin, UserAdmin
from django.contrib.auth.models import Group, User
from django.db import models
from django.http import HttpRequest
from django.utils.translation import gettext, gettext_lazy

from .mechanics.messages import InputError
from .mechanics.units import ONE
from .models import ExpansionCoefficient, Friction, Material
from .models.materials import Extensible
from .presentation.notation import current_style
from .presentation.texts.inputs import INPUT_TEXTS
from .presentation.texts.tables import GROUPS
from .presentation.wording import Wording
from .reading.numbers import read_number
from .sheets.rosters.reading import clean_text

if TYPE_CHECKING:
    ModelAdmin = admin.ModelAdmin[Any]
    StackedInline = admin.StackedInline[Any, Any]
else:
    ModelAdmin, StackedInline = admin.ModelAdmin, admin.StackedInline

admin.site.site_header = admin.site.site_title = "Fitsite"

# Django's two-pane selector and its date fields are not labelled for screen readers.
admin.site.unregister([User, Group])
admin.site.register(User, UserAdmin, filter_horizontal=(), readonly_fields=("last_login", "date_joined"))
admin.site.register(Group, GroupAdmin, filter_horizontal=())


class TypedDecimal(forms.DecimalField):
    """Through the site's own parser, so that a decimal comma works in any language."""

    widget = forms.TextInput

    def to_python(self, value: Any) -> Any:
        try:
            return read_number(str(value), ONE).value if str(value or "").strip() else super().to_python(value)
        except InputError as error:
            raise forms.ValidationError(Wording(INPUT_TEXTS, current_style()).message(error.message)) from error


class TypedText(forms.CharField):
    def to_python(self, value: Any) -> str:
        return clean_text(super().to_python(value) or "")


class OwnRowsOnly:
    formfield_overrides: Any = {
        models.DecimalField: {"form_class": TypedDecimal},
        models.CharField: {"form_class": TypedText},
    }

    def has_module_permission(self, request: HttpRequest) -> bool:
        return request.user.is_staff

    def has_view_permission(self, request: HttpRequest, obj: Extensible | None = None) -> bool:
        return request.user.is_staff

    def has_change_permission(self, request: HttpRequest, obj: Extensible | None = None) -> bool:
        return request.user.is_staff and not (obj and obj.shipped)

    has_add_permission = has_delete_permission = has_change_permission


class Coefficients(OwnRowsOnly, StackedInline):  # The fields of a tabular one have no labels.
    model = ExpansionCoefficient
    fields = (("to_c", "alpha"),)
    extra = 2
    max_num = 5


class MaterialForm(forms.ModelForm):  # type: ignore[type-arg]
    group = forms.ChoiceField(
        label=gettext_lazy("Expands like"),
        required=False,
        choices=[("", "–"), *((group, gettext_lazy(name)) for group, name in GROUPS.items())],
        help_text=gettext_lazy("Coefficients that you enter below are used in place of this group's."),
    )


class ExtensibleAdmin(OwnRowsOnly, ModelAdmin):
    actions = None
    search_fields = ("name",)
    ordering = ("-position", "name")

    def get_fieldsets(self, request: HttpRequest, obj: Extensible | None = None) -> Any:
        caution = gettext_lazy(
            "Saved sheets keep the old values, but links and printed QR codes that name this row will use the new "
            "ones. If such sheets are out, add a new row instead."
        )
        return [(None, {"fields": self.fields, "description": caution if obj and not obj.shipped else ""})]

    @admin.display(description=gettext_lazy("Designation"), ordering="name")
    def designation(self, row: Extensible) -> str:
        return gettext(str(row)) if row.shipped else str(row)

    @admin.display(boolean=True, description=gettext_lazy("Can be edited"))
    def editable(self, row: Extensible) -> bool:
        return not row.shipped


@admin.register(Material)
class MaterialAdmin(ExtensibleAdmin):
    form = MaterialForm
    fields = (
        *("name", "jus_mark", "e_mpa", "poisson", "yield_mpa", "tensile_mpa", "brittle", "density_kg_m3"),
        *("hottest_c", "group", "source"),
    )
    list_display = ("designation", "jus_mark", "e_mpa", "yield_mpa", "editable")
    inlines = (Coefficients,)


@admin.register(Friction)
class FrictionAdmin(ExtensibleAdmin):
    fields = ("name", "slip", "press", "source")
    list_display = ("designation", "slip", "press", "editable")
