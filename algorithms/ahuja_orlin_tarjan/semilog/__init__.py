"""Wave scaling on small numbers only (§6)."""
