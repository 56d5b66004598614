"""The row of links above a result. Every refresh has it, and as a template it would take a twentieth of the time."""

from html import escape

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext_noop as _

from calculator.presentation.wording import Wording
from calculator.problems.common.forms import Query

from .state import PageState


def toolbar_html(name: str, query: Query, state: PageState, wording: Wording) -> SafeString:
    """`name` is the problem's, and `query` has its givens."""
    words = wording.fill

    def anchor(title: str, address: str, attributes: str) -> str:
        return f'<a href="{escape(address)}" {attributes}>{escape(title)}</a>'

    modes = [
        anchor(
            words(title),
            f"{state.address(name, query, mode=mode)}#result",
            f'id="{element}" data-fresh' + ' aria-current="page"' * (bool(mode) == state.checking),
        )
        for element, title, mode in (("to-solution", _("Solution"), None), ("to-check", _("Check my work"), "check"))
    ]
    actions = []
    if state.locked and not state.embedded:
        address = state.address(name, query, locked=None)
        actions.append(anchor(words(_("Change the givens")), address, 'id="to-unlock" data-fresh'))
    if not (state.locked and state.embedded):
        kept = {switch: text for switch, text in state.switches.items() if switch in ("unit", "embed")}
        actions.append(anchor(words(_("Give me a problem")), state.fresh(f"{name}-practice", kept), 'rel="nofollow"'))
    if not state.checking:
        attributes = 'id="to-pdf" rel="nofollow" data-fresh' + ' target="_blank"' * state.embedded
        actions.append(anchor("PDF", state.fresh(f"{name}-pdf", query), attributes))
    if not state.embedded:
        address = state.address(f"{name}-share", query, embed=None)
        actions.append(anchor(words(_("Share")), address, 'id="to-share" rel="nofollow" data-fresh'))
    return mark_safe(
        f'<div class="toolbar"><nav class="modes" aria-label="{escape(words(_("Mode")))}">{"".join(modes)}</nav>'
        f'<div class="actions">{" ".join(actions)}</div></div>'
    )
