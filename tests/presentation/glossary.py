"""One term for one thing. The terms are those of each course's handouts."""

TERMS = {
    # An English word, as a pattern, and the stem that each translation must then hold.
    r"\bclearance fit": {"sr": "лабав", "bs": "labav", "mk": "лабав"},
    r"\btransition fit": {"sr": "неизвесн", "bs": "neizvjesn", "mk": "неизвесн"},
    r"\binterference fit": {"sr": "чврст", "bs": "čvrst", "mk": "цврст"},
    r"\bclearance(?! fit)": {"sr": "зазор", "bs": "zazor", "mk": "зјај|зјае"},
    r"\binterference(?! fit)": {"sr": "преклоп", "bs": "preklop", "mk": "преклоп"},
    r"^the shaft$": {"sr": "осовин", "bs": "osovin", "mk": "оск"},
    r"\bnominal size": {"sr": "називн", "bs": "nazivn", "mk": "номиналн"},
    r"(?<!standard )\bdeviation": {"sr": "одступањ", "bs": "odstupanj", "mk": "отстапувањ"},
    r"\bzero line": {"sr": "нулт", "bs": "nult", "mk": "нулт"},
    r"\btolerance zone": {"sr": "толеранцијск", "bs": "tolerancijsk", "mk": "толерантн"},
    r"\bfit tolerance": {"sr": r"толеранциј\w+ налегања", "bs": r"tolerancij\w+ nalijeganja", "mk": "на налегнувањ"},
    r"\bsafety factor": {"sr": r"степен\w* сигурности", "bs": r"stepen\w* sigurnosti", "mk": r"степен\w* на сигурност"},
    r"\bouter part": {"sr": "спољашњ", "bs": "spoljašnj", "mk": "надворешн"},
    r"\binner part": {"sr": "унутрашњ", "bs": "unutrašnj", "mk": "внатрешн"},
    r"\bclosing dimension": {"sr": "завршн", "bs": "završn", "mk": "завршн"},
    r"\bconnecting rod": {"sr": "клипњач", "bs": "klipnjač", "mk": "клипниц"},
    r"\btorque": {"sr": "момен", "bs": "momen", "mk": "момент"},
}
SHUNNED = {
    # Another language's word, or one that says something else.
    "sr": r"досјед|зрачност|провр[тћ]|промјер|обртно\w* налегањ|\bрупа|циљн\w+ зазор|са предмета|линк",
    "bs": r"dosjed|zračnost|provrt|promjer|\bnaleganj|"
    r"obrtno\w* nalijeganj|\bmer[aeiu]\b|ciljn\w+ zazor|s predmeta|\bsajt",
    "mk": r"зазор|налегањ|пречник|осовин|најцврст|вртлив\w* налегнувањ|измерен\w* мер|целен зјај|линк",
}
