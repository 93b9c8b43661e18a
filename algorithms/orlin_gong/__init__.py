"""Orlin and Gong, *A Fast Max Flow Algorithm*."""

CATALOGUE = {
    "lmes": "lmes.spec:LMES",
    "enhanced-lmes": "enhanced.spec:ENHANCED_LMES",
}
