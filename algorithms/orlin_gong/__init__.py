"""Orlin and Gong, *A Fast Max Flow Algorithm*."""

CATALOGUE: dict[str, str] = {"lmes": "lmes_spec:LMES", "enhanced-lmes": "enhanced.spec:ENHANCED_LMES"}
