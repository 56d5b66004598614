"""One answer's row in check mode. A page has dozens, and a template would take a third of its time."""

from dataclasses import dataclass
from html import escape

from django.utils.safestring import SafeString, mark_safe


@dataclass(slots=True)
class AnswerRow:
    id: str
    parameter: str
    name: str
    symbol: SafeString | None
    unit: str
    text: str
    options: list[tuple[str, str]]
    ask: str
    """What the help button adds to the query."""
    ask_label: str
    help: list[SafeString]
    verdict: str = ""
    verdict_label: str = ""
    feedback: str = ""
    first_mistake: bool = False
    rewritten: bool = False

    def html(self) -> SafeString:
        own = self.id
        mark = (
            f"<b>{escape(self.verdict_label)}.</b> {escape(self.feedback)}" if self.verdict else escape(self.feedback)
        )
        return mark_safe(
            f'<div class="answer-row {self.verdict}{" first-mistake" * self.first_mistake}" id="{own}-row">'
            f"{self._choices() if self.options else self._entry()}"
            f'<button type="submit" class="ask" id="{own}-ask" name="ask" value="{self.ask}" '
            f'aria-describedby="{own}-name">{escape(self.ask_label)}</button>'
            f'<p class="mark" id="{own}-mark">{mark}</p>'
            f'<div class="help" id="{own}-help" aria-live="polite">{"".join(self.help)}</div></div>\n'
        )

    def _choices(self) -> str:
        own = self.id
        buttons = "".join(
            f'<label><input type="radio" id="{own}-{value}" name="{self.parameter}" value="{value}"'
            f"{' checked' * (value == self.text)}>{escape(label)}</label>"
            for value, label in self.options
        )
        return (
            f'<span class="row-name" id="{own}-name">{escape(self.name)}</span><div class="choices" id="{own}" '
            f'role="radiogroup" aria-labelledby="{own}-name" aria-describedby="{own}-mark">{buttons}</div>'
        )

    def _entry(self) -> str:
        own, text = self.id, escape(self.text)
        spoken_unit = f'<span class="unseen">, {self.unit}</span>' if self.unit else ""
        state = f' data-rewritten="{text}"' * self.rewritten + ' aria-invalid="true"' * (
            self.verdict in ("wrong", "unreadable")
        )
        return (
            f'<label class="row-name" id="{own}-name" for="{own}">{escape(self.name)}{spoken_unit}</label>'
            f'<div class="entry" id="{own}-entry"><span class="symbol">{self.symbol or ""}</span>'
            f'<input id="{own}" name="{self.parameter}" value="{text}" enterkeyhint="next" autocapitalize="off" '
            f'autocorrect="off" spellcheck="false" aria-describedby="{own}-mark"{state}>'
            f'<span class="unit" aria-hidden="true">{self.unit}</span></div>'
        )
