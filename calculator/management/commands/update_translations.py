from typing import Any

import polib
from django.core.management import BaseCommand

from calculator.management import catalogues


class Command(BaseCommand):
    help = "Bring each language's .po file in line with the messages in the source, and count what is missing."

    def handle(self, *args: Any, **options: Any) -> None:
        messages = catalogues.messages()
        for language in catalogues.written_languages():
            path = catalogues.source_of(language)
            known = (
                {entry.msgid_with_context: entry.msgstr for entry in polib.pofile(str(path))} if path.exists() else {}
            )
            catalogue = polib.POFile(wrapwidth=0)
            catalogue.header = "Fitsite. Model-written, and not checked by a native speaker."
            catalogue.metadata = {"Language": language, "Content-Type": "text/plain; charset=UTF-8"}
            for message in messages:
                context, _, text = message.rpartition(catalogues.CONTEXT_END)
                catalogue.append(polib.POEntry(msgctxt=context or None, msgid=text, msgstr=known.get(message, "")))
            path.parent.mkdir(exist_ok=True)
            catalogue.save(str(path))
            self.stdout.write(f"{path.name}: {len(catalogue.untranslated_entries())} of {len(messages)} to translate")
