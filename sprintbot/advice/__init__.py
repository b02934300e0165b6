"""All that plans again to answer a question: decisions and their options, `what-if`, `why` and `check`."""
