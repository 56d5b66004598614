from decimal import Decimal


def export_number(value: Decimal) -> str:
    """The one export formatter: ASCII, a dot, no plus, no grouping and no exponent, in every language.

    Moodle rejects a plus or a true minus, and silently reads `0,021` as 21.
    """
    return f"{value.normalize():f}" if value else "0"
