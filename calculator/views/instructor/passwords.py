from django.contrib.auth.password_validation import MinimumLengthValidator
from django.utils.translation import gettext


class LongEnough(MinimumLengthValidator):
    """Django's wording has plural forms, which our catalogues do not hold, and no Bosnian."""

    def get_help_text(self) -> str:
        return gettext("Your password must contain at least {count} characters.").format(count=self.min_length)

    def get_error_message(self) -> str:
        return self.get_help_text()
