"""All that plans again to answer a question: conflicts and their remedies, `why` and `check`."""
