"""Generalized flow: the algorithms of Truemper, of Olver and Végh, and of Végh."""

CATALOGUE = {
    "highest-gain": "highest_gain.spec:HIGHEST_GAIN",
    "olver-vegh": "olver_vegh.spec:OLVER_VEGH",
    "vegh": "vegh.spec:VEGH",
}
