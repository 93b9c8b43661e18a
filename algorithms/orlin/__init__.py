"""Orlin, *Max Flows in O(nm) Time, or Better*, and the Goldberg-Rao algorithm that it calls."""

CATALOGUE = {
    "goldberg-rao": "goldberg_rao.spec:GOLDBERG_RAO",
    "orlin": "spec:ORLIN",
    "_compact-goldberg-rao": "inner:COMPACT_GOLDBERG_RAO",
    "_compact-fifo": "inner:COMPACT_FIFO",
}
