"""Generalized flow: the algorithms of Olver and Végh, and of Végh."""

CATALOGUE = {
    "olver-vegh": "spec:OLVER_VEGH",
    "vegh": "spec:VEGH",
}
