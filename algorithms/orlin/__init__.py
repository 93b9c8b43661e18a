"""Orlin, *Max Flows in O(nm) Time, or Better*, and the Goldberg-Rao algorithm that it calls."""

CATALOGUE = {
    "goldberg-rao": "goldberg_rao.spec:GOLDBERG_RAO",
    "orlin": "compaction.spec:ORLIN",
}
