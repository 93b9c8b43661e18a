"""The Enhanced LMES algorithm of §6-14 and Appendix A."""
