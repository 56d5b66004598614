"""Deep linking: a teacher's choice of a sheet or a problem, and the answer that carries it to the platform."""

import secrets
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from datetime import timedelta
from typing import Any

from django.core import signing
from django.db import transaction

from calculator.models import Build, Course, HandIn, Platform, Sheet
from calculator.sheets.pdf.content import sheet_title
from calculator.sheets.storage import spec_of

from . import names
from .calls import PlatformError, addresses_of, is_within, mapping_of
from .launches import Launch
from .tokens import signed

_TICKET_LASTS = timedelta(hours=1)
_SALT = "fitsite.lti-choice"


@dataclass(frozen=True)
class Ticket:
    """What a verified launch said. It travels in the form, signed, since the frame may have no cookies."""

    platform: int
    user_id: str
    context_id: str
    deployment_id: str
    return_url: str
    data: Any

    @classmethod
    def of(cls, launch: Launch) -> "Ticket":
        claim = names.DEEP_LINKING + "deep_linking_settings"
        return_url = launch.within(claim, "deep_link_return_url", 8000)
        if not is_within(return_url.partition("?")[0], addresses_of(launch.platform)):
            raise PlatformError("foreign", return_url.partition("?")[0])
        data = mapping_of(launch.claims.get(claim)).get("data")
        deployment = launch.claim("deployment_id")
        return cls(launch.platform.pk, launch.member.user_id, launch.context_id, deployment, return_url, data)

    @classmethod
    def read(cls, text: str) -> "Ticket | None":
        try:
            return cls(**signing.loads(text, salt=_SALT, max_age=_TICKET_LASTS))
        except signing.BadSignature:
            return None

    def written(self) -> str:
        return signing.dumps(asdict(self), salt=_SALT)


@transaction.atomic
def sheet_item(sheet: Sheet, ticket: Ticket, site: str) -> dict[str, Any]:
    """The sheet is opened for hand-in if it is not yet, and from now on this course may launch it."""
    rules, is_new = HandIn.objects.get_or_create(sheet=Sheet.objects.select_for_update().get(pk=sheet.pk))
    rules.seat_everyone()
    if is_new:  # The built papers lead to the solver.
        Build.objects.filter(sheet=sheet).delete()
    Course.objects.get_or_create(platform_id=ticket.platform, context_id=ticket.context_id, hand_in=rules)
    spec = spec_of(sheet)
    column = {"scoreMaximum": sum(task.worth for task in spec.tasks), "label": sheet_title(spec)}
    return _item(sheet_title(spec), {"sheet": str(sheet.pk)}, site) | {"lineItem": column}


def page_item(title: str, page: str, site: str) -> dict[str, Any]:
    """A public problem, which has no grade. `page` is its address within the site."""
    return _item(title, {"page": page}, site)


def answer(ticket: Ticket, platform: Platform, item: Mapping[str, Any]) -> str:
    claims = {
        "iss": platform.client_id,
        "aud": platform.issuer,
        "nonce": secrets.token_urlsafe(),
        names.CLAIM + "deployment_id": ticket.deployment_id,
        names.CLAIM + "message_type": "LtiDeepLinkingResponse",
        names.CLAIM + "version": names.VERSION,
        names.DEEP_LINKING + "content_items": [item],
    }
    return signed(claims if ticket.data is None else {**claims, names.DEEP_LINKING + "data": ticket.data})


def _item(title: str, custom: Mapping[str, str], site: str) -> dict[str, Any]:
    return {"type": "ltiResourceLink", "title": title, "url": f"{site}lti/launch/", "custom": custom}
